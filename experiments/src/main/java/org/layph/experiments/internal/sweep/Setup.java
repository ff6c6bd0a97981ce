package org.layph.experiments.internal.sweep;

import org.layph.cli.internal.options.LayeringOptions;
import org.layph.graph.VertexId;

/**
 * The settings of a sweep.
 *
 * @param batchSize the updates in a batch, where an experiment does not vary that
 * @param batches the number of measured batches
 * @param source the source vertex of the queries that need one
 * @param locality the share of insertions between nearby vertices
 * @param weightChanges the share of edge updates that only change a weight
 * @param layering K, replication and threads, where an experiment does not vary them
 */
public record Setup(
        long seed,
        int batchSize,
        int batches,
        VertexId source,
        double locality,
        double weightChanges,
        LayeringOptions layering) {
    private static final int PAPERS_BATCH = 10_000;

    /**
     * Returns the default batch size. The Layph paper changes about one edge in 100,000, so the size is the power of
     * ten at or above that share, from 100 to 10,000. On a small graph it is cut to one edge in 200, but not below 2.
     */
    public static int batchSizeFor(long edges) {
        int size = 100;
        while (size < PAPERS_BATCH && size < edges / 100_000) {
            size *= 10;
        }
        return (int) Math.max(2, Math.min(size, edges / 200));
    }
}
