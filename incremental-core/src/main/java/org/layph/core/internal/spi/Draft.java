package org.layph.core.internal.spi;

/**
 * Collects the vertices and edges of a graph. The store depends on the public graph types, so the public builder finds it
 * through this service and not by name. The types are parameters so that this package depends on neither.
 *
 * @param <V> a vertex's id
 * @param <G> the finished graph
 */
public interface Draft<V, G> {
    /** Adds the vertex unless it exists, and returns the number by which the other methods know it. */
    int vertex(long number);

    /** See {@link #vertex(long)}. */
    int vertex(V id);

    void features(int vertex, double[] values);

    void edge(int source, int target, double weight);

    /** Uses the draft up. */
    G build(boolean directed, boolean simple);
}
