package org.layph.formats.internal.jgrapht;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.ListenableGraph;
import org.jgrapht.event.GraphEdgeChangeEvent;
import org.jgrapht.event.GraphListener;
import org.jgrapht.event.GraphVertexChangeEvent;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/**
 * A copy of a JGraphT graph, and the batches that keep the copy equal to it.
 *
 * <p>The listener notes only which vertices and edges were touched. A batch is their net change, so a weight that an edge
 * had only in passing is never seen, and a rejected batch can be mended in the user's graph and drained again. Use it on
 * the thread that changes that graph.
 */
public final class GraphMirror<V, E> implements AutoCloseable {
    private record Link(VertexId source, VertexId target, double weight) {}

    private final org.jgrapht.Graph<V, E> original;
    private final VertexMapping<V> mapping = new VertexMapping<>();
    private final Map<E, Link> mirroredEdges = new HashMap<>();
    private final Set<V> mirroredVertices = new HashSet<>();
    private final Listener listener = new Listener();
    private final Graph graph;
    private Set<E> touchedEdges = new LinkedHashSet<>();
    private Set<V> touchedVertices = new LinkedHashSet<>();
    private List<V> removedByLastBatch = List.of();

    private GraphMirror(org.jgrapht.Graph<V, E> original) {
        if (original.getType().isMixed()) {
            throw new IllegalArgumentException("a graph cannot mix directed and undirected edges");
        }
        this.original = original;
        GraphBuilder builder =
                original.getType().isUndirected() ? Graph.builder().undirected() : Graph.builder();
        for (V vertex : original.vertexSet()) {
            builder.addVertex(mapping.intern(vertex));
            mirroredVertices.add(vertex);
        }
        for (E edge : original.edgeSet()) {
            Link link = link(edge);
            builder.addEdge(link.source(), link.target(), link.weight());
            if (original instanceof ListenableGraph) {
                mirroredEdges.put(edge, link);
            }
        }
        graph = builder.build();
    }

    /**
     * Copies the graph and, if it is a {@link ListenableGraph}, follows it until {@link #close()}.
     *
     * @throws IllegalArgumentException if it is mixed, or a weight is infinite or NaN
     */
    public static <V, E> GraphMirror<V, E> of(org.jgrapht.Graph<V, E> original) {
        GraphMirror<V, E> mirror = new GraphMirror<>(original);
        if (original instanceof ListenableGraph<V, E> listenable) {
            listenable.addGraphListener(mirror.listener);
        }
        return mirror;
    }

    /** The copy, to hand to an engine. The mirror never changes it. */
    public Graph graph() {
        return graph;
    }

    public VertexMapping<V> mapping() {
        return mapping;
    }

    /** Whether anything was touched since the last drain. The net change may still be empty. */
    public boolean hasChanges() {
        return !touchedEdges.isEmpty() || !touchedVertices.isEmpty();
    }

    /**
     * Hands the changes since the last drain to a function that applies them. If it throws, they stay pending.
     *
     * @throws IllegalArgumentException if a weight is infinite or NaN
     */
    public <R> R drain(Function<UpdateBatch, R> apply) {
        Map<E, Link> current = new LinkedHashMap<>();
        for (E edge : touchedEdges) {
            if (original.containsEdge(edge)) {
                current.put(edge, link(edge));
            }
        }
        R result = apply.apply(netChange(current));
        touchedEdges.forEach(mirroredEdges::remove);
        mirroredEdges.putAll(current);
        removedByLastBatch.stream()
                .filter(vertex -> !original.containsVertex(vertex))
                .forEach(mapping::forget);
        removedByLastBatch = touchedVertices.stream()
                .filter(vertex -> !original.containsVertex(vertex))
                .toList();
        mirroredVertices.addAll(touchedVertices);
        removedByLastBatch.forEach(mirroredVertices::remove);
        touchedEdges = new LinkedHashSet<>();
        touchedVertices = new LinkedHashSet<>();
        return result;
    }

    private UpdateBatch netChange(Map<E, Link> current) {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (E edge : touchedEdges) {
            Link old = mirroredEdges.get(edge);
            if (old != null && !old.equals(current.get(edge))) {
                batch.removeEdge(old.source(), old.target(), old.weight());
            }
        }
        for (V vertex : touchedVertices) {
            boolean present = original.containsVertex(vertex);
            if (present && !mirroredVertices.contains(vertex)) {
                batch.addVertex(mapping.intern(vertex));
            } else if (!present && mirroredVertices.contains(vertex)) {
                batch.removeVertex(mapping.intern(vertex));
            }
        }
        current.forEach((edge, link) -> {
            if (!link.equals(mirroredEdges.get(edge))) {
                batch.addEdge(link.source(), link.target(), link.weight());
            }
        });
        return batch.build();
    }

    private Link link(E edge) {
        double weight = original.getEdgeWeight(edge);
        if (!Double.isFinite(weight)) {
            throw new IllegalArgumentException(
                    "the weight of edge " + edge + " must be a finite number, not " + weight);
        }
        return new Link(
                mapping.intern(original.getEdgeSource(edge)), mapping.intern(original.getEdgeTarget(edge)), weight);
    }

    /** Stops listening. */
    @Override
    public void close() {
        if (original instanceof ListenableGraph<V, E> listenable) {
            listenable.removeGraphListener(listener);
        }
    }

    private final class Listener implements GraphListener<V, E> {
        @Override
        public void edgeAdded(GraphEdgeChangeEvent<V, E> event) {
            touchedEdges.add(event.getEdge());
        }

        @Override
        public void edgeRemoved(GraphEdgeChangeEvent<V, E> event) {
            if (mirroredEdges.containsKey(event.getEdge())) {
                touchedEdges.add(event.getEdge());
            } else {
                touchedEdges.remove(event.getEdge());
            }
        }

        @Override
        public void edgeWeightUpdated(GraphEdgeChangeEvent<V, E> event) {
            touchedEdges.add(event.getEdge());
        }

        @Override
        public void vertexAdded(GraphVertexChangeEvent<V> event) {
            touchedVertices.add(event.getVertex());
        }

        @Override
        public void vertexRemoved(GraphVertexChangeEvent<V> event) {
            touchedVertices.add(event.getVertex());
        }
    }
}
