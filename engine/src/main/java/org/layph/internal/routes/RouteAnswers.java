package org.layph.internal.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.VertexId;
import org.layph.shortcuts.internal.levels.Hierarchy;
import org.layph.shortcuts.internal.routes.RouteGraph;
import org.layph.shortcuts.internal.routes.RouteSearch;

/** Answers from one graph and its levels, if it has any. Any number of threads may ask while those do not change. */
public final class RouteAnswers {
    private final PathPrograms programs;
    private final RouteGraph weighted;
    private final GraphStore graph;
    private final @Nullable Hierarchy levels;
    private final Runnable needEdges;
    private final LongAdder searches;
    private final double noMessage;
    private final Queue<RouteSearch> idle = new ConcurrentLinkedQueue<>();

    /**
     * Reads nothing yet.
     *
     * @param needEdges runs before the graph's edges are read
     * @param searches counts the searches made
     */
    RouteAnswers(
            PathPrograms programs,
            GraphStore graph,
            @Nullable Hierarchy levels,
            Runnable needEdges,
            LongAdder searches) {
        this.programs = programs;
        this.graph = graph;
        this.levels = levels;
        this.needEdges = needEdges;
        this.searches = searches;
        weighted = programs.weigh(graph);
        noMessage = programs.seeds(graph).none();
    }

    /** Whether these answers come from exactly that graph and those levels. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(GraphStore otherGraph, @Nullable Hierarchy otherLevels) {
        return graph == otherGraph && levels == otherLevels;
    }

    public double value(VertexId from, VertexId to) {
        int source = graph.require(from);
        int target = graph.require(to);
        RouteSearch search = borrow(false);
        double weight = search.weight(source, target);
        giveBack(search, 1);
        return valueOf(programs.seedOf(graph, source), weight);
    }

    /** Returns the value, and adds the vertices of a path with that value to the list, unless no message arrives. */
    public double route(VertexId from, VertexId to, List<VertexId> path) {
        int source = graph.require(from);
        int target = graph.require(to);
        IntArrayList vertices = new IntArrayList();
        RouteSearch search = borrow(true);
        double weight = search.path(source, target, vertices);
        giveBack(search, 1);
        double value = valueOf(programs.seedOf(graph, source), weight);
        if (value != noMessage) {
            vertices.forEach(vertex -> path.add(graph.table().id(vertex)));
        }
        return value;
    }

    public double[][] table(List<VertexId> from, List<VertexId> to) {
        int[] sources = from.stream().mapToInt(graph::require).toArray();
        int[] targets = to.stream().mapToInt(graph::require).toArray();
        RouteSearch search = borrow(false);
        double[][] table = search.table(sources, targets);
        giveBack(search, sources.length + targets.length);
        for (int row = 0; row < sources.length; row++) {
            double seed = programs.seedOf(graph, sources[row]);
            double[] weights = table[row];
            Arrays.setAll(weights, column -> valueOf(seed, weights[column]));
        }
        return table;
    }

    /** Takes a search that no other thread is using. One that throws is not given back, since its scratch space may be in use. */
    private RouteSearch borrow(boolean forPath) {
        if (forPath || levels == null) {
            needEdges.run();
        }
        RouteSearch search = idle.poll();
        return search != null ? search : new RouteSearch(weighted, levels);
    }

    private void giveBack(RouteSearch search, int count) {
        idle.add(search);
        searches.add(count);
    }

    /** A message that is no better than "no message" is not delivered. Adding zero turns -0.0 into 0.0. */
    private double valueOf(double seed, double weight) {
        return programs.algebra().aggregate(programs.algebra().times(seed, weight), noMessage) + 0.0;
    }
}
