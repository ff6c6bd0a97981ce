package org.layph.core.internal.flat;

/** The seeds of a graph's own vertices, which can also be read for a whole subgraph with one call. */
public interface GraphSeeds extends Seeds {
    /** Writes the seeds of the first so many vertices; a negative one has none. Returns whether any has a seed. */
    boolean fill(int[] vertices, int count, double[] into);
}
