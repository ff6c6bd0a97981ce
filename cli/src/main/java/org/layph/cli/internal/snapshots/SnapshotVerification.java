package org.layph.cli.internal.snapshots;

import java.util.List;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Words;
import org.layph.cli.internal.verify.Verification;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;

/** {@code --verify} for snapshots: replays the batches on a graph of its own, and computes each from scratch. */
public final class SnapshotVerification {
    private SnapshotVerification() {}

    /** The outcome of a check that has passed: the largest error, and a line that gives it. */
    public record Verdict(double error, String line) {}

    /** Returns a line with the largest error, or throws a {@link FailureException} that names snapshot and vertex. */
    public static String check(
            Snapshots snapshots,
            List<Program> programs,
            List<SnapshotResult> results,
            double tolerance,
            Monitor monitor) {
        return verdict(snapshots, programs, results, tolerance, monitor).line();
    }

    /** Works as {@link #check} does, and also gives the error as a number. */
    public static Verdict verdict(
            Snapshots snapshots,
            List<Program> programs,
            List<SnapshotResult> results,
            double tolerance,
            Monitor monitor) {
        GraphStore graph = GraphStore.of(snapshots.graph(0));
        List<VertexId> all = results.get(0).vertices();
        long values = 0;
        double worst = 0;
        String verdict = "";
        for (int snapshot = 0; snapshot < snapshots.size(); snapshot++) {
            monitor.progress("verifying", snapshot, snapshots.size());
            if (snapshot > 0) {
                graph.apply(snapshots.batches().get(snapshot - 1), false);
            }
            Verification verification = new Verification(graph, programs.get(0), tolerance, Monitor.SILENT);
            for (int query = 0; query < programs.size(); query++) {
                requireSameVertices(graph, all, results.get(query), snapshot);
                worst = Math.max(worst, error(verification, programs.get(query), results.get(query), snapshot));
                values += graph.vertexCount();
            }
            verdict = verification.describe(worst, results.get(0).policy());
        }
        return new Verdict(
                worst,
                "verified " + Words.count(values, "value") + " in " + Words.count(snapshots.size(), "snapshot")
                        + " against a computation from scratch: " + verdict);
    }

    private static void requireSameVertices(GraphStore graph, List<VertexId> all, SnapshotResult result, int snapshot) {
        long present = all.stream()
                .filter(vertex -> !Double.isNaN(result.value(vertex, snapshot)))
                .count();
        if (present != graph.vertexCount()) {
            throw new FailureException("snapshot " + snapshot + ": verification failed: " + present
                    + " vertices have a value, not " + graph.vertexCount());
        }
    }

    private static double error(Verification verification, Program program, SnapshotResult result, int snapshot) {
        try {
            return verification.error(
                    program, result.policy(), vertex -> new double[] {result.value(vertex, snapshot)}, result::label);
        } catch (FailureException failure) {
            throw new FailureException("snapshot " + snapshot + ": " + failure.getMessage(), failure);
        }
    }
}
