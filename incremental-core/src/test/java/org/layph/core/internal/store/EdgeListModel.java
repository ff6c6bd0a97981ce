package org.layph.core.internal.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** A graph as a plain list of edges, which shares no code with the store; and random batches to drive both with. */
public final class EdgeListModel {
    public record Arc(VertexId source, VertexId target, double weight) {
        public Arc reversed() {
            return new Arc(target, source, weight);
        }
    }

    private static final double[] WEIGHTS = {1, 1, 1, 2, 3, 0.5, 0.1};

    public final boolean directed;
    public final boolean simple;
    public final Set<VertexId> vertices = new TreeSet<>();
    public final List<Arc> edges = new ArrayList<>();
    public final Map<VertexId, double[]> features = new HashMap<>();

    public EdgeListModel(boolean directed, boolean simple) {
        this.directed = directed;
        this.simple = simple;
    }

    /** Small numbers; or, if mixed, also names and negative and huge numbers. */
    public static List<VertexId> ids(int count, boolean mixed) {
        List<VertexId> ids = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            ids.add(
                    switch (mixed ? i % 6 : 0) {
                        case 3 -> VertexId.of("v" + i);
                        case 4 -> VertexId.of(Long.MAX_VALUE - i);
                        case 5 -> VertexId.of(-i);
                        default -> VertexId.of(i);
                    });
        }
        return ids;
    }

    public EdgeListModel copy() {
        EdgeListModel copy = new EdgeListModel(directed, simple);
        copy.vertices.addAll(vertices);
        copy.edges.addAll(edges);
        copy.features.putAll(features);
        return copy;
    }

    public GraphStore toStore(int pageSize) {
        GraphDraft draft = new GraphDraft();
        vertices.forEach(draft::vertex);
        edges.forEach(edge -> draft.edge(draft.vertex(edge.source), draft.vertex(edge.target), edge.weight));
        features.forEach((vertex, values) -> draft.features(draft.vertex(vertex), values.clone()));
        return draft.build(directed, simple, pageSize);
    }

    /** The edges on which messages travel. */
    public List<Arc> arcs(boolean ignoreDirection) {
        List<Arc> arcs = new ArrayList<>(edges);
        for (Arc edge : edges) {
            if (directed ? ignoreDirection : !edge.source.equals(edge.target)) {
                arcs.add(edge.reversed());
            }
        }
        return arcs;
    }

    /** Returns the number of updates that removed something absent. */
    public int apply(UpdateBatch batch) {
        return (int) batch.updates().stream().filter(update -> !apply(update)).count();
    }

    /** Returns false if the update removes something absent. */
    public boolean apply(Update update) {
        VertexId source = update.source();
        VertexId target = update.target();
        Predicate<Arc> between = edge -> (edge.source.equals(source) && edge.target.equals(target))
                || (!directed && edge.source.equals(target) && edge.target.equals(source));
        switch (update.kind()) {
            case REMOVE_EDGE -> {
                return edges.stream()
                        .filter(between)
                        .filter(edge -> Double.isNaN(update.weight()) || edge.weight == update.weight())
                        .max(Comparator.comparingDouble(Arc::weight))
                        .map(edges::remove)
                        .orElse(false);
            }
            case REMOVE_VERTEX -> {
                edges.removeIf(edge -> edge.source.equals(source) || edge.target.equals(source));
                features.remove(source);
                return vertices.remove(source);
            }
            case ADD_EDGE -> {
                if (!simple || edges.stream().noneMatch(between)) {
                    edges.add(new Arc(source, target, update.weight()));
                }
            }
            case SET_EDGE -> {
                edges.removeIf(between);
                edges.add(new Arc(source, target, update.weight()));
            }
            case SET_FEATURES -> features.put(source, update.features());
            case ADD_VERTEX -> {}
        }
        vertices.add(source);
        vertices.add(target);
        return true;
    }

    /** Updates of every kind, half of them aimed at an edge that exists or was just added. Features have width 3. */
    public UpdateBatch randomBatch(Random random, List<VertexId> ids, int size) {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        List<Arc> known = new ArrayList<>(edges);
        for (int i = 0; i < size; i++) {
            double weight = WEIGHTS[random.nextInt(WEIGHTS.length)];
            Arc fresh = new Arc(ids.get(random.nextInt(ids.size())), ids.get(random.nextInt(ids.size())), weight);
            Arc edge = known.isEmpty() || random.nextBoolean() ? fresh : known.get(random.nextInt(known.size()));
            switch (random.nextInt(14)) {
                case 0, 1 -> batch.removeEdge(edge.source, edge.target);
                case 2, 3 -> batch.removeEdge(edge.source, edge.target, edge.weight);
                case 4 -> batch.setEdge(edge.source, edge.target, weight);
                case 5 -> batch.addVertex(edge.source);
                case 6 -> batch.removeVertex(edge.source);
                case 7, 8 -> batch.setFeatures(edge.source, random.nextInt(5), random.nextGaussian(), weight);
                case 9 -> batch.addEdge(edge.source, edge.target, weight);
                default -> {
                    batch.addEdge(fresh.source, fresh.target, weight);
                    known.add(fresh);
                }
            }
        }
        return batch.build();
    }
}
