package org.layph.internal;

import static java.util.Objects.requireNonNull;

import org.layph.internal.auto.RunMode;
import org.layph.layering.internal.LayerOptions;
import org.layph.program.Trimming;
import org.layph.replication.Replication;
import org.layph.replication.internal.HostChoices;

/**
 * The options of an engine, as the public builders describe them. The constructor throws an
 * {@link IllegalArgumentException} for a value that is out of range.
 */
public record Settings(
        RunMode mode,
        int maxSubgraphSize,
        Replication replication,
        int threads,
        double tolerance,
        Trimming trimming,
        boolean strict,
        boolean deferAssignment,
        int levels) {
    public static final int MOST_THREADS = 1024;

    /** The number of levels that leaves the choice to the engine. */
    public static final int AUTO_LEVELS = 0;

    public static final int MOST_LEVELS = 32;

    public static final Settings DEFAULT = new Settings(
            RunMode.AUTO,
            LayerOptions.DEFAULT_SUBGRAPH_SIZE,
            Replication.COVER,
            Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()),
            1e-6,
            Trimming.DEPENDENCE,
            false,
            false,
            AUTO_LEVELS);

    private static final double LEAST_TOLERANCE = 1e-13;

    public Settings {
        requireNonNull(mode);
        requireNonNull(replication);
        requireNonNull(trimming);
        require(
                levels >= AUTO_LEVELS && levels <= MOST_LEVELS,
                "levels must be between 1 and " + MOST_LEVELS + ", not ",
                levels);
        require(maxSubgraphSize >= 1, "the largest subgraph size must be at least 1, not ", maxSubgraphSize);
        require(
                threads >= 1 && threads <= MOST_THREADS,
                "threads must be between 1 and " + MOST_THREADS + ", not ",
                threads);
        require(
                tolerance >= LEAST_TOLERANCE && tolerance < 1,
                "the tolerance must be at least 1e-13 and below 1, not ",
                tolerance);
    }

    private static void require(boolean condition, String message, Number value) {
        if (!condition) {
            throw new IllegalArgumentException(message + value);
        }
    }

    public Settings withMode(RunMode value) {
        return new Settings(
                value, maxSubgraphSize, replication, threads, tolerance, trimming, strict, deferAssignment, levels);
    }

    public Settings withMaxSubgraphSize(int value) {
        return new Settings(mode, value, replication, threads, tolerance, trimming, strict, deferAssignment, levels);
    }

    public Settings withReplication(Replication value) {
        return new Settings(
                mode, maxSubgraphSize, value, threads, tolerance, trimming, strict, deferAssignment, levels);
    }

    public Settings withThreads(int value) {
        return new Settings(
                mode, maxSubgraphSize, replication, value, tolerance, trimming, strict, deferAssignment, levels);
    }

    public Settings withTolerance(double value) {
        return new Settings(
                mode, maxSubgraphSize, replication, threads, value, trimming, strict, deferAssignment, levels);
    }

    public Settings withTrimming(Trimming value) {
        return new Settings(
                mode, maxSubgraphSize, replication, threads, tolerance, value, strict, deferAssignment, levels);
    }

    public Settings withStrict(boolean value) {
        return new Settings(
                mode, maxSubgraphSize, replication, threads, tolerance, trimming, value, deferAssignment, levels);
    }

    public Settings withDeferAssignment(boolean value) {
        return new Settings(mode, maxSubgraphSize, replication, threads, tolerance, trimming, strict, value, levels);
    }

    public Settings withLevels(int value) {
        return new Settings(
                mode, maxSubgraphSize, replication, threads, tolerance, trimming, strict, deferAssignment, value);
    }

    public LayerOptions layerOptions() {
        return new LayerOptions(maxSubgraphSize, HostChoices.of(replication));
    }
}
