package org.layph.program;

/** The edge that a message is about to travel. It is valid only during the call that it was passed to. */
public interface Edge {
    /** Returns the edge's weight. */
    double weight();

    /** Returns the number of edges on which the sender sends; at least 1. */
    int outDegree();

    /** Returns the sum of the weights of the edges on which the sender sends; it may be zero, or overflow to infinity. */
    double outWeight();

    /** Returns the vertex that sends. */
    Vertex sender();

    /** Returns the vertex that receives. */
    Vertex receiver();
}
