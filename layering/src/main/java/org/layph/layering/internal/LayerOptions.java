package org.layph.layering.internal;

/**
 * How a graph is layered.
 *
 * @param maxSubgraphSize the cap K on the vertices of a subgraph; at most {@link #LARGEST_SUBGRAPH} takes effect
 * @param hosts the replication strategy
 * @param upperLevel whether the graph is itself an upper layer. Such a graph consists of overlapping cliques, and each
 *     host that it keeps without need costs every level above it.
 */
public record LayerOptions(int maxSubgraphSize, HostChoice hosts, boolean upperLevel) {
    /** The default cap holds most web sites whole, and lets a subgraph's shortcuts fit a core's cache. */
    public static final int DEFAULT_SUBGRAPH_SIZE = 2000;

    /** The cap is limited because slot numbers have 16 bits, and a subgraph needs slots for proxies too. */
    public static final int LARGEST_SUBGRAPH = 16_384;

    /** The options of the first level. */
    public LayerOptions(int maxSubgraphSize, HostChoice hosts) {
        this(maxSubgraphSize, hosts, false);
    }

    int cap() {
        return Math.min(maxSubgraphSize, LARGEST_SUBGRAPH);
    }

    /** The size up to which a subgraph takes in hosts that are lowered. */
    int capForLowering() {
        return Math.min(upperLevel ? 2 * cap() : cap(), LARGEST_SUBGRAPH);
    }

    /** A host with more edges than this to other hosts is not lowered alone, since it would add too many proxies. */
    int mostUpperEdges() {
        return upperLevel ? 2048 : 32;
    }

    /** A vertex whose elimination takes more steps than this stays on the upper layer. */
    int costliestElimination() {
        return upperLevel ? 250_000 : 10_000;
    }
}
