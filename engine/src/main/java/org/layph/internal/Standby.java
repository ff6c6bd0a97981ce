package org.layph.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphReplica;
import org.layph.core.internal.store.GraphStore;
import org.layph.internal.routes.RouteSource;
import org.layph.internal.routes.RouteState;
import org.layph.internal.routes.StandbyRoutes;
import org.layph.layering.internal.Layers;

/**
 * The engine as it was after its last finished change, for those who read during the next. It holds the vertices and each query's values, and follows a batch at a cost in
 * proportion to what that changed. It holds no layers.
 */
public final class Standby implements EngineView {
    private final Engine engine;
    private final GraphReplica graph;

    /** By original, oldest first. One that has failed stays until it is closed. */
    private final Map<QueryState, QueryState> queries = new LinkedHashMap<>();

    private final Map<RouteState, StandbyRoutes> routes = new LinkedHashMap<>();
    private long batches;

    private int upperVertices;

    public Standby(Engine engine) {
        this.engine = engine;
        graph = new GraphReplica(engine.graph());
        batches = engine.batches();
        follow();
    }

    /** Follows the engine's last change, which may be one batch. No one may read this meanwhile. */
    public void follow() {

        queries.keySet().removeIf(QueryState::isClosed);
        routes.keySet().removeIf(RouteState::isClosed);
        if (batches != engine.batches()) {
            Stopwatch clock = engine.lastOutcome().clock();
            clock.resume();
            followBatch();
            clock.lap(BatchPhase.PUBLISH);
        }
        engine.queries().forEach(query -> queries.computeIfAbsent(query, added -> added.replica(engine.graph())));
        engine.routes().forEach(state -> routes.computeIfAbsent(state, added -> new StandbyRoutes(added, graph)));
        upperVertices = engine.upperVertices();
    }

    private void followBatch() {
        batches = engine.batches();
        graph.follow(engine.lastDelta());
        queries.forEach((original, replica) ->
                replica.follow(original, engine.graph(), engine.lastDelta(), engine.relabelled()));
        routes.values().forEach(StandbyRoutes::follow);
    }

    @Override
    public Settings settings() {
        return engine.settings();
    }

    @Override
    public long batches() {
        return batches;
    }

    @Override
    public GraphStore vertices() {
        return graph.vertices();
    }

    @Override
    public GraphStore graph() {
        return graph.withEdges();
    }

    @Override
    public long edgeCount() {
        return graph.edgeCount();
    }

    @Override
    public GraphDelta lastDelta() {
        return graph.lastDelta();
    }

    /** The replicas convert their old values when they follow a batch. */
    @Override
    public boolean relabelled() {
        return false;
    }

    @Override
    public int upperVertices() {
        return upperVertices;
    }

    @Override
    public @Nullable Layers savedLayers() {
        return null;
    }

    @Override
    public List<QueryState> queries() {
        return queries.values().stream().filter(QueryState::isReadable).toList();
    }

    /** A closed query never changes again, so it can be read itself. The same holds for routes. */
    @Override
    public QueryState query(QueryState original) {
        return queries.getOrDefault(original, original);
    }

    @Override
    public RouteSource routes(RouteState original) {
        StandbyRoutes standby = routes.get(original);
        return standby == null ? original : standby;
    }
}
