package org.layph.internal;

import org.layph.Layph;
import org.layph.Mode;
import org.layph.layering.internal.LayerOptions;
import org.layph.program.Trimming;
import org.layph.replication.Replication;
import org.layph.replication.internal.HostChoices;

/** The options of an engine; {@link Layph.Builder} says what each means. */
public record Settings(
        Mode mode,
        int maxSubgraphSize,
        Replication replication,
        int threads,
        double tolerance,
        Trimming trimming,
        boolean strict,
        boolean deferAssignment) {
    public static final double DEFAULT_TOLERANCE = 1e-6;
    public static final double LEAST_TOLERANCE = 1e-13;
    public static final int MOST_THREADS = 1024;

    public static int defaultThreads() {
        return Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    }

    public LayerOptions layerOptions() {
        return new LayerOptions(maxSubgraphSize, HostChoices.of(replication));
    }
}
