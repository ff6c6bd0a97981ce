package org.layph.layering.internal;

/**
 * How a graph is layered.
 *
 * @param maxSubgraphSize the cap K on the vertices of a subgraph; anything above {@link #LARGEST_SUBGRAPH} acts as that
 * @param hosts the replication strategy
 */
public record LayerOptions(int maxSubgraphSize, HostChoice hosts) {
    /** Large enough to hold most web sites whole, and small enough for a subgraph's shortcuts to fit a core's cache. */
    public static final int DEFAULT_SUBGRAPH_SIZE = 2000;

    /** Slots are 16 bits wide, and a subgraph needs room for proxies too. */
    public static final int LARGEST_SUBGRAPH = 16_384;

    int cap() {
        return Math.min(maxSubgraphSize, LARGEST_SUBGRAPH);
    }
}
