package org.layph.snapshots;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.Change;
import org.layph.Query;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.snapshots.internal.Answer;

/**
 * One program's value for each vertex in each snapshot. It is immutable.
 *
 * <p>A vertex has the value NaN in a snapshot that lacks it. Asking for one that no snapshot has throws {@link
 * java.util.NoSuchElementException}, and for a snapshot that does not exist {@link IndexOutOfBoundsException}.
 */
public final class SnapshotResult {
    private final Program program;
    private final Answer answer;
    private final SnapshotReport report;

    SnapshotResult(Program program, Answer answer, SnapshotReport report) {
        this.program = program;
        this.answer = answer;
        this.report = report;
    }

    /** Returns the program. One with an automatic alpha has been given the one alpha that all snapshots share. */
    public Program program() {
        return program;
    }

    /** Returns the number of snapshots. */
    public int snapshots() {
        return answer.snapshots();
    }

    /** Returns the vertices that are in any snapshot, ascending. */
    public List<VertexId> vertices() {
        return answer.ids(answer.vertices());
    }

    /** Returns a vertex's value in one snapshot. */
    public double value(VertexId vertex, int snapshot) {
        return answer.value(answer.indexOf(vertex), Objects.checkIndex(snapshot, snapshots()));
    }

    /** See {@link #value(VertexId, int)}. */
    public double value(long vertex, int snapshot) {
        return value(VertexId.of(vertex), snapshot);
    }

    /** See {@link #value(VertexId, int)}. */
    public double value(String vertex, int snapshot) {
        return value(VertexId.of(vertex), snapshot);
    }

    /** Returns a vertex's value in each snapshot, as a new array. */
    public double[] history(VertexId vertex) {
        return answer.history(answer.indexOf(vertex));
    }

    /** See {@link #history(VertexId)}. */
    public double[] history(long vertex) {
        return history(VertexId.of(vertex));
    }

    /** See {@link #history(VertexId)}. */
    public double[] history(String vertex) {
        return history(VertexId.of(vertex));
    }

    /** Returns the vertices whose value differs at all between two snapshots, or that come or go, ascending. */
    public List<VertexId> changedVertices() {
        return answer.ids(answer.changed());
    }

    /**
     * Returns the best vertices of one snapshot, in the order of {@link Query#top}.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    public List<VertexId> top(int snapshot, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count must be at least 0, not " + count);
        }
        return answer.best(Objects.checkIndex(snapshot, snapshots()), count);
    }

    /** Returns the policy that the program was found to allow. */
    public Policy policy() {
        return answer.policy();
    }

    /** Returns what differs between two snapshots, in the order of the ids. The first gives the old values. */
    public List<Change> changes(int from, int to) {
        Objects.checkIndex(from, snapshots());
        Objects.checkIndex(to, snapshots());
        IntStream differing = answer.candidates()
                .filter(vertex -> Double.compare(answer.value(vertex, from), answer.value(vertex, to)) != 0);
        return answer.ids(differing).stream()
                .map(id -> new Change(id, value(id, from), value(id, to)))
                .toList();
    }

    /**
     * Returns the vertex that a value stands for, as the component of a vertex does; a label means the same in every
     * snapshot. Nothing if the program's values are not labels, or if this is not one.
     */
    public Optional<VertexId> label(double value) {
        return answer.labels() ? answer.allVertices().all().labels().idOf(value) : Optional.empty();
    }

    /** Returns an estimate of the memory that the values hold: 8 bytes a vertex, and more for those that may change. */
    public long bytes() {
        return answer.histories().bytes();
    }

    /** Returns what the query did and cost. */
    public SnapshotReport report() {
        return report;
    }
}
