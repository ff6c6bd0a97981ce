package org.layph.internal.auto;

/**
 * What a batch cost one family of queries.
 *
 * @param updates the size of the batch
 * @param queries the number of queries
 * @param nanos the time taken, without the time for changing the graph
 * @param upkeepNanos the part of that time that went into layers and shortcuts
 * @param activations the number of messages that the queries generated
 */
public record BatchCost(int updates, int queries, double nanos, double upkeepNanos, double activations) {
    /** The flat engine's work grows as this power of the size of a batch. */
    private static final double BATCH_SIZE_EXPONENT = 0.6;

    /** Estimates the time that the same engine would take for a batch with the other's updates and queries. */
    double nanosFor(BatchCost other) {
        return nanos
                * Math.pow((double) other.updates / Math.max(1, updates), BATCH_SIZE_EXPONENT)
                * other.queries
                / Math.max(1, queries);
    }
}
