package org.layph.jgrapht;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.graph.GraphWalk;
import org.jspecify.annotations.Nullable;
import org.layph.Query;

/**
 * The shortest paths from one source, as the graph is whenever they are read.
 *
 * @param <V> the type of the vertices
 * @param <E> the type of the edges
 */
public final class LivePaths<V, E> implements SingleSourcePaths<V, E>, AutoCloseable {
    private final LiveGraph<V, E> live;
    private final V source;
    private final Query query;

    LivePaths(LiveGraph<V, E> live, V source, Query query) {
        this.live = live;
        this.source = source;
        this.query = query;
    }

    @Override
    public Graph<V, E> getGraph() {
        return live.graph();
    }

    @Override
    public V getSourceVertex() {
        return source;
    }

    /** Returns the distance; infinity if the sink is unreachable or not in the graph. */
    @Override
    public double getWeight(V sink) {
        return live.currentId(sink).map(query::value).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a shortest path, which later changes leave as it is; null if the sink is unreachable or not in the graph. */
    @Override
    public @Nullable GraphPath<V, E> getPath(V sink) {
        List<V> vertices = live.currentId(sink).map(query::path).orElse(List.of()).stream()
                .map(live::vertexOf)
                .toList();
        if (vertices.isEmpty()) {
            return null;
        }
        Graph<V, E> graph = getGraph();
        List<E> edges = IntStream.range(1, vertices.size())
                .mapToObj(i -> Collections.min(
                        graph.getAllEdges(vertices.get(i - 1), vertices.get(i)),
                        Comparator.comparingDouble(graph::getEdgeWeight)))
                .toList();
        return new GraphWalk<>(graph, source, sink, vertices, edges, getWeight(sink));
    }

    /** Stops keeping these paths current. */
    @Override
    public void close() {
        query.close();
    }
}
