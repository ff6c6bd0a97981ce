package org.layph.experiments.internal.sweep;

import org.layph.cli.internal.options.LayeringOptions;
import org.layph.graph.VertexId;

/**
 * The settings of a sweep.
 *
 * @param batchSize the updates in a batch, where an experiment does not vary that
 * @param batches the number that are measured
 * @param source of the queries that have one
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
     * The Layph paper changes about one edge in 100,000. This is the power of ten at or above that share, but at least 100
     * where the graph can bear it, and at most the paper's.
     */
    public static int batchSizeFor(long edges) {
        int size = 100;
        while (size < PAPERS_BATCH && size < edges / 100_000) {
            size *= 10;
        }
        return (int) Math.max(2, Math.min(size, edges / 200));
    }
}
