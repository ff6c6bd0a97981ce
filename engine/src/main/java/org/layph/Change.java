package org.layph;

import org.layph.graph.VertexId;

/**
 * A value that changed. For a vector, the values are its first component.
 *
 * @param vertex the vertex
 * @param oldValue the value before; NaN if the vertex is new
 * @param newValue the value now; NaN if the vertex has been removed
 */
public record Change(VertexId vertex, double oldValue, double newValue) {}
