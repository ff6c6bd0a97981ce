package org.layph.experiments.internal.work;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.layph.cli.internal.snapshots.SnapshotVerification;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;

/**
 * Checks the timed runs of one query over snapshots with the verifier of {@code snapshots --verify}. That costs far
 * more than a run, so a result that equals an accepted one in every bit, by a 64-bit hash, gets the same verdict.
 */
public final class SnapshotReference {
    private final Supplier<Snapshots> snapshots;
    private final Program program;
    private final Map<Long, Double> errorsByHash = new HashMap<>();

    /** The snapshots are asked for only when a result has to be verified. */
    public SnapshotReference(Supplier<Snapshots> snapshots, Program program) {
        this.snapshots = snapshots;
        this.program = program;
    }

    /**
     * Returns the largest error in any snapshot.
     *
     * @throws WrongResultException if a value is wrong, or a vertex is missing or extra
     */
    public double check(String side, SnapshotResult result) {
        return errorsByHash.computeIfAbsent(
                hashOf(result), hash -> WrongResultException.ifFailed(side, () -> verify(result)));
    }

    private double verify(SnapshotResult result) {
        return SnapshotVerification.verdict(
                        snapshots.get(), List.of(program), List.of(result), Reference.TOLERANCE, Monitor.SILENT)
                .error();
    }

    private static long hashOf(SnapshotResult result) {
        long hash = 1;
        for (VertexId vertex : result.vertices()) {
            hash = HashCommon.murmurHash3(hash + vertex.hashCode());
            for (double value : result.history(vertex)) {
                hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(value));
            }
        }
        return hash;
    }
}
