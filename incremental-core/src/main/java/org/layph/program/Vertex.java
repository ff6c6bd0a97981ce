package org.layph.program;

import org.layph.graph.VertexId;

/** A vertex as a program sees it. It is valid only during the call that it was passed to. */
public interface Vertex {
    /** Returns the vertex's id. */
    VertexId id();

    /** Returns whether the vertex has this id. */
    boolean is(VertexId id);

    /**
     * Returns a number that stands for this vertex and sorts as its id does. It is the id itself as long as every id in
     * the graph is an integer that a double holds exactly. Otherwise only the order of labels means anything: a batch or
     * saved state may give all vertices new ones. A program whose values are labels says so in
     * {@link Program#valuesAreLabels()}.
     */
    double label();
}
