package org.layph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** A graph as a list of edges, which follows updates without any of the product's code. */
final class PlainGraph {
    record Arc(long from, long to, double weight) {}

    final boolean directed;
    final TreeSet<Long> vertices = new TreeSet<>();
    final List<Arc> edges = new ArrayList<>();

    PlainGraph(boolean directed) {
        this.directed = directed;
    }

    void add(long from, long to, double weight) {
        vertices.add(from);
        vertices.add(to);
        edges.add(new Arc(from, to, weight));
    }

    void apply(UpdateBatch batch) {
        for (Update update : batch.updates()) {
            long from = update.source().number();
            long to = update.target().number();
            switch (update.kind()) {
                case ADD_EDGE -> add(from, to, update.weight());
                case SET_EDGE -> {
                    edges.removeIf(edge -> joins(edge, from, to));
                    add(from, to, update.weight());
                }
                case REMOVE_EDGE ->
                    edges.stream()
                            .filter(edge -> joins(edge, from, to))
                            .filter(edge -> Double.isNaN(update.weight()) || edge.weight() == update.weight())
                            .max(Comparator.comparingDouble(Arc::weight))
                            .ifPresent(edges::remove);
                case REMOVE_VERTEX -> {
                    vertices.remove(from);
                    edges.removeIf(edge -> edge.from() == from || edge.to() == from);
                }
                default -> vertices.add(from);
            }
        }
    }

    private boolean joins(Arc edge, long from, long to) {
        return (edge.from() == from && edge.to() == to) || (!directed && edge.from() == to && edge.to() == from);
    }

    /** An undirected edge in both directions, a self-loop once. */
    List<Arc> arcs() {
        List<Arc> arcs = new ArrayList<>(edges);
        for (Arc edge : edges) {
            if (!directed && edge.from() != edge.to()) {
                arcs.add(new Arc(edge.to(), edge.from(), edge.weight()));
            }
        }
        return arcs;
    }

    Graph toGraph() {
        GraphBuilder builder = directed ? Graph.builder() : Graph.builder().undirected();
        vertices.forEach(builder::addVertex);
        edges.forEach(edge -> builder.addEdge(edge.from(), edge.to(), edge.weight()));
        return builder.build();
    }

    PlainGraph transposed() {
        PlainGraph result = new PlainGraph(directed);
        result.vertices.addAll(vertices);
        edges.forEach(edge -> result.add(edge.to(), edge.from(), edge.weight()));
        return result;
    }
}
