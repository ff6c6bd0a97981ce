package org.layph.shortcuts.internal.upper;

import org.layph.core.internal.flat.SeedTotals;

/** The subgraphs of a sum. They share the allowed error with the upper layer, which sets their limits. */
public interface SumSubgraphs extends Subgraphs {
    /** The number of subgraphs. */
    long count();

    /** The totals of all vertices' seeds, including hosts. The same object is kept current by each upload. */
    SeedTotals seedTotals();

    /** The value that a new host had as an internal vertex; zero if it is a new vertex. */
    double inheritedValue(int newHost);

    /** Sets the error that one subgraph may have before it must be assigned again. */
    void limitStaleness(double limit);

    /**
     * Passes one round of messages along the loose edges and uploads them. Returns their absolute sum.
     *
     * @param limit the amount that may stay pending on a subgraph's outgoing loose edges, and again on its incoming
     *     ones
     */
    double exchange(double limit);

    /** How many activations the upper layer should make before the next exchange; unlimited without loose edges. */
    long workBeforeExchange();
}
