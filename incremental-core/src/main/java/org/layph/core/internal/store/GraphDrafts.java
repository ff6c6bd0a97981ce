package org.layph.core.internal.store;

import org.layph.core.internal.spi.Draft;
import org.layph.core.internal.spi.Drafts;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Offers drafts to the public builder. */
public final class GraphDrafts implements Drafts {
    /** The service loader needs this public constructor. */
    public GraphDrafts() {}

    @Override
    @SuppressWarnings("unchecked") // The classes are checked before the cast.
    public <V, G> Draft<V, G> create(Class<V> id, Class<G> graph) {
        if (!id.equals(VertexId.class) || !graph.equals(Graph.class)) {
            throw new IllegalArgumentException("there is no draft for " + id + " and " + graph);
        }
        return (Draft<V, G>) new GraphDraft();
    }
}
