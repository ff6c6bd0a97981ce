package org.layph.internal.auto;

import org.layph.core.internal.store.Topology;
import org.layph.shortcuts.internal.Shortcuts;

/**
 * What a batch cost on the layers, in nanoseconds, and what the same batch would have cost without them.
 *
 * @param updates the size of the batch
 * @param upkeep the cost of updating shortcuts, which follows the size of the batch
 * @param queries the cost of the other phases, which follows how far the changes spread
 * @param flat the estimate for the flat engine
 * @param restart the estimate for computing from scratch; infinite where that is never faster
 */
public record LayeredCost(double updates, double upkeep, double queries, double flat, double restart) {
    /** What is assumed of layers that have never run. */
    static final LayeredCost TYPICAL = new LayeredCost(100, 6e6, 1, 4, Double.POSITIVE_INFINITY);

    /** Larger batches touch the same subgraphs again, so upkeep grows as this power of their size. */
    private static final double UPKEEP_GROWTH = 0.8;

    /** A search from scratch takes this share of the time for each activation that a repair takes. */
    static final double FRESH_SEARCH = 0.75;

    /** A search on the upper layer also has to look at changed shortcuts, which one on the graph is spared. */
    private static final double SEARCH_ON_GRAPH = 0.7;

    /** Visiting a vertex costs about as much as this many of its edges do. */
    private static final double VERTEX_COST = 12;

    // Nanoseconds for each unit of work, on a slow machine with two threads.
    private static final double PER_SUM_UPDATE = 15_000;
    private static final double PER_PATH_UPDATE = 1000;
    private static final double PER_ENTRY = 2.5;
    private static final double PER_UPKEEP = 4.5;
    private static final double PER_SUM_ACTIVATION = 8;
    private static final double PER_PATH_ACTIVATION = 14;
    private static final double PER_FLAT_SUM_UPDATE = 3000;
    private static final double PER_FLAT_PATH_UPDATE = 300;
    private static final double ON_ONE_THREAD = 1.6;

    /** The cost of a pass over the upper layer, as a share of one over the graph. */
    public static double upperShare(Shortcuts shortcuts) {
        return size(shortcuts.upper()) / size(shortcuts.view());
    }

    private static double size(Topology topology) {
        return (double) topology.arcs() + VERTEX_COST * Math.max(1, topology.limit());
    }

    double total() {
        return upkeep + queries;
    }

    /** The two together, with this one fading. */
    LayeredCost then(LayeredCost next, double kept) {
        double added = 1 - kept;
        return new LayeredCost(
                kept * updates + added * next.updates,
                kept * upkeep + added * next.upkeep,
                kept * queries + added * next.queries,
                kept * flat + added * next.flat,
                next.restart);
    }

    /** What the layers would take for a batch of another size, which took the flat engine so long. */
    double predict(int otherUpdates, double flatNanos) {
        return upkeep * Math.pow(otherUpdates / Math.max(1, updates), UPKEEP_GROWTH)
                + flatNanos * queries / Math.max(1, flat);
    }
}
