package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.SnapshotReference;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotQuery;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;

/**
 * One query over snapshots, answered in several ways, each time from the parsed graph and batches. The readings are the
 * milliseconds of each side, then the percentages of vertices that the first side proves and finds unchanged.
 */
final class SnapshotMeasurement implements Measurement {
    /** One way to answer the query. */
    record Side(String label, UnaryOperator<SnapshotQuery> options) {}

    private final Graph graph;
    private final List<UpdateBatch> batches;
    private final Program program;
    private final List<Side> sides;
    private final SnapshotReference reference;
    private double proved;
    private double unchanged;

    SnapshotMeasurement(Graph graph, List<UpdateBatch> batches, Program program, List<Side> sides) {
        this.graph = graph;
        this.batches = batches;
        this.program = program;
        this.sides = sides;
        reference = new SnapshotReference(() -> Snapshots.of(graph.copy(), batches), program);
    }

    @Override
    public double[] turn(int number) {
        double[] readings = Arrays.copyOf(Rotation.ofReadings(number, sides.size(), this::millis), sides.size() + 2);

        readings[sides.size()] = proved;
        readings[sides.size() + 1] = unchanged;
        return readings;
    }

    /** Times one side, after collecting the garbage of earlier sides. All sides share the graph, which none changes. */
    private double millis(int side) {
        System.gc();
        SnapshotResult result = sides.get(side)
                .options()
                .apply(Snapshots.of(graph, batches).query(program))
                .run();
        GraphStore.of(graph).release();
        reference.check(sides.get(side).label(), result);
        if (side == 0) {
            proved = 100 * result.report().provedUnchangedShare().orElseThrow();
            unchanged = 100 * result.report().unchangedShare();
        }
        return (double) result.report().time().toNanos() / 1e6;
    }

    /** Does nothing, because each result is checked as soon as it has been timed. */
    @Override
    public void check() {}

    @Override
    public void close() {}
}
