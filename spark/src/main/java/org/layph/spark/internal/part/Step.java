package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.List;
import org.layph.graph.Update;
import org.layph.graph.VertexId;

/**
 * One part's share of a batch.
 *
 * @param updates the updates of its edges and vertices, in order
 * @param shared vertices that must be hosts afterwards, because other parts have them too
 */
public record Step(List<Update> updates, List<VertexId> shared) implements Serializable {}
