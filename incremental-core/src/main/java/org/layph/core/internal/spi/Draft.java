package org.layph.core.internal.spi;

/**
 * Collects the vertices and edges of a graph. The store depends on the public graph types, so the public builder
 * reaches the store through this service to avoid a cycle. The id and graph types are parameters so that this package
 * depends on neither the store nor the public types.
 *
 * @param <V> a vertex's id
 * @param <G> the finished graph
 */
public interface Draft<V, G> {
    /** Adds the vertex unless it exists, and returns the index to pass to the other methods. */
    int vertex(long number);

    /** See {@link #vertex(long)}. */
    int vertex(V id);

    void features(int vertex, double[] values);

    void edge(int source, int target, double weight);

    /** Builds the graph. The draft cannot be used afterwards. */
    G build(boolean directed, boolean simple);
}
