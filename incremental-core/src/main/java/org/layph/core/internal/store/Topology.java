package org.layph.core.internal.store;

import org.layph.program.Vertex;

/** The edges that a kernel iterates over: those of a graph, or those of an upper layer. */
public interface Topology {
    /** An exclusive upper bound on the vertex indexes. */
    int limit();

    /** The lists that together hold the edges on which each vertex sends. */
    Adjacency[] forward();

    /** The lists that together hold the edges on which each vertex receives. */
    Adjacency[] backward();

    /** The graph's vertex that an index stands for. */
    Vertex vertex(int index);

    /** The sum of the weights of the edges on which the vertex sends. */
    double outWeight(int vertex);

    default int outDegree(int vertex) {
        int degree = 0;
        for (Adjacency lists : forward()) {
            degree += lists.size(vertex);
        }
        return degree;
    }

    default int inDegree(int vertex) {
        int degree = 0;
        for (Adjacency lists : backward()) {
            degree += lists.size(vertex);
        }
        return degree;
    }

    /** The number of arcs. An undirected edge counts as two. */
    default long arcs() {
        long arcs = 0;
        for (Adjacency lists : forward()) {
            arcs += lists.entries();
        }
        return arcs;
    }
}
