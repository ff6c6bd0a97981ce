package org.layph.core.internal.flat;

/** The seeds of a graph's own vertices, which can also be read for a whole subgraph with one call. */
public interface GraphSeeds extends Seeds {
    /**
     * Writes the seeds of the first {@code count} vertices, and returns whether any of them has a seed. A negative
     * index has no seed.
     */
    boolean fill(int[] vertices, int count, double[] into);
}
