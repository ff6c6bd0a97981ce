package org.layph;

import java.util.Optional;
import org.layph.graph.VertexId;

/**
 * A vertex's place among the paths of a minimum or maximum.
 *
 * @param vertex the vertex
 * @param parent as {@link Query#parent} gives it
 * @param source as {@link Query#source} gives it
 */
public record PathLink(VertexId vertex, Optional<VertexId> parent, Optional<VertexId> source) {}
