package org.layph.experiments.internal.work;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.layph.cli.internal.snapshots.SnapshotVerification;
import org.layph.cli.internal.terminal.FailureException;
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

    /**
     * Checks the rows that the command has printed.
     *
     * @throws WrongResultException unless they equal a result that has passed {@link #check}
     */
    public void checkPrinted(String side, Path rows) {
        long hash = 1;
        try (BufferedReader reader = Files.newBufferedReader(rows)) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String[] cells = line.split("\t", -1);
                hash = withRow(hash, VertexId.of(cells[0]), numbers(cells));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (!errorsByHash.containsKey(hash)) {
            throw new WrongResultException(
                    side, new FailureException("it printed other values than the verified ones"));
        }
    }

    /** Most cells repeat the one before, and are not parsed again. */
    private static double[] numbers(String[] cells) {
        double[] numbers = new double[cells.length - 1];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i > 0 && cells[i + 1].equals(cells[i]) ? numbers[i - 1] : Double.parseDouble(cells[i + 1]);
        }
        return numbers;
    }

    private double verify(SnapshotResult result) {
        return SnapshotVerification.verdict(
                        snapshots.get(), List.of(program), List.of(result), Reference.TOLERANCE, Monitor.SILENT)
                .error();
    }

    private static long hashOf(SnapshotResult result) {
        long hash = 1;
        for (VertexId vertex : result.vertices()) {
            hash = withRow(hash, vertex, result.history(vertex));
        }
        return hash;
    }

    private static long withRow(long before, VertexId vertex, double[] history) {
        long hash = HashCommon.murmurHash3(before + vertex.hashCode());
        for (double value : history) {
            hash = HashCommon.murmurHash3(hash + Double.doubleToLongBits(value));
        }
        return hash;
    }
}
