package org.layph.snapshots.internal;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.versions.VertexLifetimes;

/**
 * A query's histories as users see them: NaN where a snapshot lacks the vertex, and never a negative zero.
 *
 * @param allVertices the vertices of all snapshots, with their lifetimes
 * @param snapshots the number of snapshots
 * @param labels whether the values are labels
 * @param policy the policy of the program
 * @param leastIsBest whether the program takes minima
 * @param histories the values
 */
public record Answer(
        VertexLifetimes allVertices,
        int snapshots,
        boolean labels,
        Policy policy,
        boolean leastIsBest,
        Histories histories) {
    public int indexOf(VertexId id) {
        int vertex = allVertices.all().indexOf(id);
        if (vertex == VertexTable.ABSENT || !allVertices.meets(vertex, 0, snapshots)) {
            throw new NoSuchElementException("no snapshot has a vertex " + id);
        }
        return vertex;
    }

    public double value(int vertex, int snapshot) {
        return allVertices.covers(vertex, snapshot, snapshot + 1)
                ? histories.value(vertex, snapshot) + 0.0
                : Double.NaN;
    }

    public double[] history(int vertex) {
        double[] history = new double[snapshots];
        histories.fill(vertex, history);
        boolean always = allVertices.covers(vertex, 0, snapshots);
        for (int snapshot = 0; snapshot < snapshots; snapshot++) {
            boolean present = always || allVertices.covers(vertex, snapshot, snapshot + 1);
            history[snapshot] = present ? history[snapshot] + 0.0 : Double.NaN;
        }
        return history;
    }

    /** The vertices that are in at least one snapshot, in no order. */
    public IntStream vertices() {
        GraphStore all = allVertices.all();
        return IntStream.range(0, all.limit())
                .filter(vertex -> all.isAlive(vertex) && allVertices.meets(vertex, 0, snapshots));
    }

    /** A superset of {@link #changed()}, with each vertex once and in no order. */
    public IntStream candidates() {
        return withThoseThatComeOrGo(histories.mayVary());
    }

    /** The vertices that some snapshot lacks or whose value differs between two snapshots, in no order. */
    public IntStream changed() {
        return withThoseThatComeOrGo(histories.varying());
    }

    private IntStream withThoseThatComeOrGo(int[] vertices) {
        return IntStream.concat(
                Arrays.stream(vertices).filter(vertex -> allVertices.covers(vertex, 0, snapshots)),
                Arrays.stream(allVertices.cameOrWent().toArray())
                        .filter(vertex ->
                                allVertices.meets(vertex, 0, snapshots) && !allVertices.covers(vertex, 0, snapshots)));
    }

    /** The {@code count} best vertices of a snapshot, best first. Ties are in the order of the ids. */
    public List<VertexId> best(int snapshot, int count) {
        double sign = leastIsBest ? 1 : -1;
        int[] present = sorted(vertices().filter(vertex -> allVertices.covers(vertex, snapshot, snapshot + 1)));
        double[] keys = new double[allVertices.all().limit()];
        for (int vertex : present) {
            keys[vertex] = sign * value(vertex, snapshot);
        }
        IntArrays.mergeSort(present, (first, second) -> Double.compare(keys[first], keys[second]));
        return listOf(Arrays.copyOf(present, Math.min(count, present.length)));
    }

    /** The ids of the vertices, sorted. */
    public List<VertexId> ids(IntStream vertices) {
        return listOf(sorted(vertices));
    }

    private int[] sorted(IntStream vertices) {
        int[] sorted = vertices.toArray();
        IntArrays.mergeSort(sorted, allVertices.all().table()::compare);
        return sorted;
    }

    /** Returns a lazy list of the vertices' ids, which creates an id object only when it is read. */
    private List<VertexId> listOf(int[] sorted) {
        VertexTable table = allVertices.all().table();
        return new AbstractList<>() {
            @Override
            public VertexId get(int index) {
                return table.id(sorted[index]);
            }

            @Override
            public int size() {
                return sorted.length;
            }
        };
    }
}
