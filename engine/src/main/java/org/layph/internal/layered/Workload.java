package org.layph.internal.layered;

/**
 * What one batch took on the layers, for all queries together.
 *
 * @param touchedEntries the entries of the subgraphs that it touched
 * @param upkeep the activations that updated shortcuts
 * @param upper the activations on the upper layer
 * @param lower the entries that uploading and assigning read
 * @param upkeepNanos the time of updating
 * @param upperNanos the time of iterating
 * @param lowerNanos the time of uploading and assigning
 */
public record Workload(
        long touchedEntries, long upkeep, long upper, long lower, long upkeepNanos, long upperNanos, long lowerNanos) {
    static final Workload NONE = new Workload(0, 0, 0, 0, 0, 0, 0);
}
