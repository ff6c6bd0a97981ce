package org.layph.spark.internal.driver;

import org.layph.graph.Monitor;
import org.layph.internal.Settings;

/**
 * The driver's options. The public builder says what each means.
 *
 * @param engine the options that an engine on one machine has too
 * @param upperLayerLimit the most bytes that the upper layers may take
 */
public record DriverSettings(Settings engine, int checkpointInterval, long upperLayerLimit, Monitor monitor) {
    public static final int DEFAULT_CHECKPOINT_INTERVAL = 100;

    /** The share of the heap that the upper layers may take. The rest is for Spark and for incoming reports. */
    static final double SHARE_OF_HEAP = 0.7;

    public static long defaultUpperLayerLimit() {
        return (long) (SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory());
    }
}
