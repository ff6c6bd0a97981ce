package org.layph.shortcuts.internal.elimination;

/**
 * The single passes over a {@link Fold}. Each thread has its own instance. An {@code uploaded} argument is the result
 * of {@link #upload}, or an empty array for a subgraph without seeds.
 */
public interface Sweeps {
    /** The number of queries that {@link #assignLanes} serves. */
    int QUERIES_PER_SWEEP = 4;

    /**
     * Sweeps in elimination order. On entry the array holds the seeds of the internal slots, and zero for the proxies.
     * On return it holds the message that the seeds bring to each slot; a proxy's message is for its host.
     */
    void upload(Fold fold, double[] messages);

    /**
     * Sweeps in reverse order. On entry the proxies' slots of {@code values} hold the messages that the hosts send. On
     * return the other slots hold the values of the internal vertices.
     */
    void assign(Fold fold, double[] uploaded, double[] values);

    /** Assigns for {@link #QUERIES_PER_SWEEP} queries in one sweep, which reads each entry once. */
    void assignLanes(Fold fold, double[][] uploaded, double[][] values);
}
