package org.layph.graph;

import java.util.List;

/**
 * A weighted multigraph, ready to be handed to an engine. Self-loops and parallel edges count as edges.
 *
 * <p>Get one from {@link #builder()} or from a file; the interface is not for implementing. An engine takes the graph
 * over and changes it in place, so give a second engine a {@link #copy()}.
 */
public interface Graph {
    /** Starts a directed graph with no vertices. */
    static GraphBuilder builder() {
        return new GraphBuilder();
    }

    /** Returns the number of vertices. */
    int vertexCount();

    /** Returns the number of edges; an undirected edge counts once. */
    long edgeCount();

    /** Returns whether edges have a direction. */
    boolean isDirected();

    /** Returns whether the vertex exists. */
    boolean contains(VertexId vertex);

    /** Returns the ids of all vertices as they are now, ascending. */
    List<VertexId> vertices();

    /** Visits every edge once, in no promised order; an undirected one from either end. */
    void forEachEdge(EdgeVisitor visitor);

    /** Returns an independent graph with the same vertices, edges and features. */
    Graph copy();

    /** Receives edges. */
    @FunctionalInterface
    interface EdgeVisitor {
        /** Receives one edge. */
        void visit(VertexId source, VertexId target, double weight);
    }
}
