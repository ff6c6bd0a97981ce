package org.layph.layering.internal;

/**
 * How a graph is layered.
 *
 * @param maxSubgraphSize the cap K on the vertices of a subgraph; anything above {@link #LARGEST_SUBGRAPH} acts as that
 * @param hosts the replication strategy
 */
public record LayerOptions(int maxSubgraphSize, HostChoice hosts) {
    /** Small enough for a subgraph's shortcuts to stay in a core's own cache, whatever the size of the graph. */
    public static final int DEFAULT_SUBGRAPH_SIZE = 650;

    /** Slots are 16 bits wide, and a subgraph needs room for proxies too. */
    public static final int LARGEST_SUBGRAPH = 16_384;

    int cap() {
        return Math.min(maxSubgraphSize, LARGEST_SUBGRAPH);
    }
}
