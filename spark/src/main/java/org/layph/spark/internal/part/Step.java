package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Update;
import org.layph.graph.VertexId;

/**
 * One part's share of a batch. Journals hold it in serialized form, so its name and components must not change.
 *
 * @param updates the updates of the part's edges and vertices, in order
 * @param shared vertices that must be hosts from now on, because other parts have them too
 * @param unshared vertices that no other part has any more. It is null in a journal of version 0.1.0, which lists a
 *     vertex as shared only if the vertex is not a host already.
 */
public record Step(
        List<Update> updates,
        List<VertexId> shared,
        @Nullable List<VertexId> unshared) implements Serializable {}
