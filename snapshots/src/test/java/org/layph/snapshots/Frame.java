package org.layph.snapshots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** One snapshot as plain collections, which follow updates without any of the product's code. */
record Frame(boolean directed, boolean simple, Set<VertexId> vertices, List<Link> links) {
    record Link(VertexId from, VertexId to, double weight) {}

    static Frame empty(boolean directed, boolean simple) {
        return new Frame(directed, simple, new TreeSet<>(), new ArrayList<>());
    }

    static Frame of(Graph graph) {
        Frame frame = empty(graph.isDirected(), false);
        frame.vertices.addAll(graph.vertices());
        graph.forEachEdge((from, to, weight) -> frame.links.add(new Link(from, to, weight)));
        return frame;
    }

    Frame after(UpdateBatch batch) {
        Frame next = new Frame(directed, simple, new TreeSet<>(vertices), new ArrayList<>(links));
        batch.updates().forEach(next::apply);
        return next;
    }

    private void apply(Update update) {
        VertexId from = update.source();
        VertexId to = update.target();
        Predicate<Link> joins = link -> (link.from.equals(from) && link.to.equals(to))
                || (!directed && link.from.equals(to) && link.to.equals(from));
        switch (update.kind()) {
            case ADD_EDGE, SET_EDGE -> {
                if (update.kind() == Update.Kind.SET_EDGE) {
                    links.removeIf(joins);
                }
                vertices.addAll(List.of(from, to));
                if (!simple || links.stream().noneMatch(joins)) {
                    links.add(new Link(from, to, update.weight()));
                }
            }
            case REMOVE_EDGE ->
                links.stream()
                        .filter(joins)
                        .filter(link -> Double.isNaN(update.weight()) || link.weight == update.weight())
                        .max(Comparator.comparingDouble(Link::weight))
                        .ifPresent(links::remove);
            case REMOVE_VERTEX -> {
                vertices.remove(from);
                links.removeIf(link -> link.from.equals(from) || link.to.equals(from));
            }
            default -> vertices.add(from);
        }
    }

    /** Each link in every direction in which it carries messages. */
    List<Link> arcs(boolean ignoreDirection) {
        List<Link> arcs = new ArrayList<>(links);
        for (Link link : links) {
            if ((ignoreDirection || !directed) && !link.from.equals(link.to)) {
                arcs.add(new Link(link.to, link.from, link.weight));
            }
        }
        return arcs;
    }

    Graph toGraph() {
        GraphBuilder builder = Graph.builder();
        if (!directed) {
            builder.undirected();
        }
        if (simple) {
            builder.simple();
        }
        vertices.forEach(builder::addVertex);
        links.forEach(link -> builder.addEdge(link.from, link.to, link.weight));
        return builder.build();
    }
}
