package org.layph.layering.internal;

/**
 * How a graph is layered.
 *
 * @param maxSubgraphSize the cap K on the vertices of a subgraph; at most {@link #LARGEST_SUBGRAPH} takes effect
 * @param hosts the replication strategy
 */
public record LayerOptions(int maxSubgraphSize, HostChoice hosts) {
    /** The default cap holds most web sites whole, and lets a subgraph's shortcuts fit a core's cache. */
    public static final int DEFAULT_SUBGRAPH_SIZE = 2000;

    /** The cap is limited because slot numbers have 16 bits, and a subgraph needs slots for proxies too. */
    public static final int LARGEST_SUBGRAPH = 16_384;

    int cap() {
        return Math.min(maxSubgraphSize, LARGEST_SUBGRAPH);
    }
}
