package org.layph;

import org.layph.graph.VertexId;

/**
 * A vertex with its value.
 *
 * @param vertex the vertex
 * @param value its value, or the first component of a vector
 */
public record VertexValue(VertexId vertex, double value) {}
