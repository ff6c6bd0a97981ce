package org.layph.shortcuts.internal.elimination;

/**
 * The sweeps over a {@link Fold}, none of which iterates. One instance for each thread. Wherever the outcome of uploading
 * is passed, an empty array stands for a subgraph without seeds.
 */
public interface Sweeps {
    /** The number of queries that {@link #assignLanes} serves. */
    int LANES = 4;

    /**
     * Sweeps in elimination order. The array comes with the seeds of the internal slots, and zero for the proxies. It leaves
     * with what the seeds amount to in each slot, which for a proxy is what they bring its host.
     */
    void upload(Fold fold, double[] messages);

    /**
     * Sweeps in reverse order. The values come with what the hosts send in the proxies' slots, and leave with the values
     * of the internal vertices in the others.
     */
    void assign(Fold fold, double[] uploaded, double[] values);

    /** Assigns for {@link #LANES} queries in one sweep, which reads each entry once. */
    void assignLanes(Fold fold, double[][] uploaded, double[][] values);
}
