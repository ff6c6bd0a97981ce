package org.layph.spark.internal.driver;

import org.layph.graph.Monitor;
import org.layph.program.Trimming;
import org.layph.spark.SparkLayph;

/**
 * The driver's options; {@link SparkLayph.Builder} says what each means.
 *
 * @param upperLayerLimit in bytes
 */
public record Options(
        double tolerance,
        Trimming trimming,
        boolean strict,
        int checkpointInterval,
        long upperLayerLimit,
        Monitor monitor) {
    public static final int DEFAULT_CHECKPOINT_INTERVAL = 100;

    /** The rest is for Spark itself, and for reports on their way in. */
    static final double SHARE_OF_HEAP = 0.7;

    public static long defaultUpperLayerLimit() {
        return (long) (SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory());
    }
}
