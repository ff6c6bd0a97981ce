package org.layph.shortcuts.internal.upper;

import org.layph.core.internal.flat.SeedTotals;

/** The subgraphs of a sum. They share the allowed error with the upper layer, which tells them their limits. */
public interface SumSubgraphs extends Subgraphs {
    /** The number of subgraphs. */
    long count();

    /** The seeds of all vertices, hosts too. It is always the same object, and current after each upload. */
    SeedTotals seedTotals();

    /** The value that a new host had as an internal vertex; zero if it is a new vertex. */
    double inheritedValue(int newHost);

    /** Sets the error that one subgraph may have before it must be assigned again. */
    void limitStaleness(double limit);

    /**
     * Passes messages along the loose edges, once, and uploads them. Returns their absolute sum.
     *
     * @param limit what may stay pending at each end of a subgraph's loose edges
     */
    double exchange(double limit);

    /** The activations that the upper layer should make before the next exchange; unlimited without loose edges. */
    long workBeforeExchange();
}
