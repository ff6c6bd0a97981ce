package org.layph;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.layph.PlainGraph.Arc;

/** Answers from JGraphT where it has the algorithm, and from plain loops over the definition where it has not. */
final class References {
    private References() {}

    static Map<Long, Double> shortestPaths(PlainGraph graph, long source) {
        return graph.vertices.contains(source)
                ? map(graph, new DijkstraShortestPath<>(toJGraphT(graph, true)).getPaths(source)::getWeight)
                : map(graph, vertex -> Double.POSITIVE_INFINITY);
    }

    static Map<Long, Double> hops(PlainGraph graph, long source) {
        return graph.vertices.contains(source)
                ? map(graph, new BFSShortestPath<>(toJGraphT(graph, false)).getPaths(source)::getWeight)
                : map(graph, vertex -> Double.POSITIVE_INFINITY);
    }

    static Map<Long, Double> components(PlainGraph graph) {
        var inspector = new ConnectivityInspector<>(toJGraphT(graph, false));
        return map(graph, vertex -> Collections.min(inspector.connectedSetOf(vertex)));
    }

    static Map<Long, Double> pageRank(PlainGraph graph) {
        return map(graph, new PageRank<>(toJGraphT(graph, false), 0.85, 1000, 1e-15)::getVertexScore);
    }

    /** Bellman-Ford in any algebra. */
    static Map<Long, Double> bestPaths(
            PlainGraph graph,
            long source,
            double start,
            double none,
            DoubleBinaryOperator best,
            DoubleBinaryOperator extend) {
        Map<Long, Double> values = map(graph, vertex -> vertex == source ? start : none);
        List<Arc> arcs = graph.arcs();
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Arc arc : arcs) {
                double old = values.get(arc.to());
                double now = best.applyAsDouble(old, extend.applyAsDouble(values.get(arc.from()), arc.weight()));
                values.put(arc.to(), now);
                changed |= now != old;
            }
        }
        return values;
    }

    /** The power method, with a sink's rank sent where the jumps go; a negative source means everywhere. */
    static Map<Long, Double> weightedRank(PlainGraph graph, long source) {
        return weightedRank(graph, vertex -> source < 0 || vertex == source ? 1 : 0);
    }

    /** The same, with the jumps shared by weight among the vertices that exist. */
    static Map<Long, Double> weightedRank(PlainGraph graph, LongToDoubleFunction seeds) {
        double total = graph.vertices.stream().mapToDouble(seeds::applyAsDouble).sum();
        Map<Long, Double> jump = map(graph, vertex -> total == 0 ? 0 : seeds.applyAsDouble(vertex) / total);
        ToDoubleFunction<Arc> share = shares(graph);
        Map<Long, Double> rank = jump;
        for (int round = 0; round < 190; round++) {
            Map<Long, Double> next = step(graph, rank, arc -> 0.85 * share.applyAsDouble(arc));
            double lost =
                    1 - next.values().stream().mapToDouble(Double::doubleValue).sum();
            rank = map(graph, vertex -> next.get(vertex) + lost * jump.get(vertex));
        }
        return rank;
    }

    static Map<Long, Double> hitting(PlainGraph graph, long source) {
        ToDoubleFunction<Arc> share = shares(graph);
        Map<Long, Double> values = map(graph, vertex -> 0);
        for (int round = 0; round < 140; round++) {
            values = step(graph, values, arc -> 0.8 * share.applyAsDouble(arc));
            values.replace(source, 1.0);
        }
        return values;
    }

    static Map<Long, Double> katz(PlainGraph graph, double alpha) {
        Map<Long, Double> values = map(graph, vertex -> 0);
        for (int round = 0; round < 100; round++) {
            values = step(graph, values, arc -> alpha);
            values.replaceAll((vertex, value) -> value + 1);
        }
        return values;
    }

    private static ToDoubleFunction<Arc> shares(PlainGraph graph) {
        Map<Long, Double> totals = new HashMap<>();
        graph.arcs().forEach(arc -> totals.merge(arc.from(), arc.weight(), Double::sum));
        return arc -> arc.weight() == 0 ? 0 : arc.weight() / totals.get(arc.from());
    }

    private static Map<Long, Double> step(PlainGraph graph, Map<Long, Double> values, ToDoubleFunction<Arc> factor) {
        Map<Long, Double> next = map(graph, vertex -> 0);
        graph.arcs()
                .forEach(arc -> next.merge(arc.to(), factor.applyAsDouble(arc) * values.get(arc.from()), Double::sum));
        return next;
    }

    private static Map<Long, Double> map(PlainGraph graph, LongToDoubleFunction value) {
        Map<Long, Double> values = new HashMap<>();
        graph.vertices.forEach(vertex -> values.put(vertex, value.applyAsDouble(vertex)));
        return values;
    }

    private static DirectedWeightedPseudograph<Long, DefaultWeightedEdge> toJGraphT(
            PlainGraph graph, boolean weighted) {
        var result = new DirectedWeightedPseudograph<Long, DefaultWeightedEdge>(DefaultWeightedEdge.class);
        graph.vertices.forEach(result::addVertex);
        graph.arcs()
                .forEach(
                        arc -> result.setEdgeWeight(result.addEdge(arc.from(), arc.to()), weighted ? arc.weight() : 1));
        return result;
    }
}
