package org.layph.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.internal.routes.RouteSource;
import org.layph.internal.routes.RouteState;
import org.layph.layering.internal.Layers;

/** What a reader sees of an engine: the engine itself between batches, or its {@link Standby} during one. */
public interface EngineView {
    Settings settings();

    /** The number of batches applied. */
    long batches();

    /** The graph, of which only the vertices may be read. */
    GraphStore vertices();

    /** The same graph with its edges. */
    GraphStore graph();

    long edgeCount();

    /** The vertices that the last batch added and removed. */
    GraphDelta lastDelta();

    /** Whether the last batch gave all vertices new labels, so that old values must be converted. */
    boolean relabelled();

    /** The number of vertices on the upper layer, or 0 if there are no layers. */
    int upperVertices();

    /** The layers to save with the state, if any. */
    @Nullable
    Layers savedLayers();

    /** The queries that are neither closed nor failed, oldest first. */
    List<QueryState> queries();

    /** This view's state of one of the engine's queries. */
    QueryState query(QueryState original);

    /** This view's state of some of the engine's routes. */
    RouteSource routes(RouteState original);
}
