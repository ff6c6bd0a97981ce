package org.layph.jgrapht;

import java.util.Optional;
import java.util.function.Consumer;
import org.jgrapht.ListenableGraph;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.formats.internal.jgrapht.GraphMirror;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;

/**
 * An engine attached to a JGraphT graph. Change that graph as you always do; the changes are collected, and applied as one
 * batch when a result is next read or {@link #flush()} is called. The engine works on a copy of its own.
 *
 * <p>Like the graph itself, results may be read by many threads, but not while it is being changed, nor from one of its
 * listeners. If a batch is refused, because a weight is not finite or some program does not accept it, every read throws
 * {@link IllegalArgumentException} until the graph has been mended. No change is lost.
 *
 * @param <V> the type of the vertices
 * @param <E> the type of the edges
 */
public final class LiveGraph<V, E> implements AutoCloseable {
    private final ListenableGraph<V, E> graph;
    private final GraphMirror<V, E> mirror;
    private final Layph layph;

    private LiveGraph(ListenableGraph<V, E> graph, GraphMirror<V, E> mirror, Layph layph) {
        this.graph = graph;
        this.mirror = mirror;
        this.layph = layph;
    }

    /** Attaches with the default options; see {@link #attach(ListenableGraph, Consumer)}. */
    public static <V, E> LiveGraph<V, E> attach(ListenableGraph<V, E> graph) {
        return attach(graph, builder -> {});
    }

    /**
     * Copies the graph and follows it until {@link #close()}.
     *
     * @param options sets the engine's options
     * @throws IllegalArgumentException if the graph mixes directed and undirected edges, or a weight is not finite
     */
    public static <V, E> LiveGraph<V, E> attach(ListenableGraph<V, E> graph, Consumer<Layph.Builder> options) {
        GraphMirror<V, E> mirror = GraphMirror.of(graph);
        try {
            Layph.Builder builder = Layph.builder(mirror.graph());
            options.accept(builder);
            return new LiveGraph<>(graph, mirror, builder.build());
        } catch (RuntimeException refused) {
            mirror.close();
            throw refused;
        }
    }

    /**
     * Keeps the shortest paths from a source current. While the source is not in the graph, nothing is reachable.
     *
     * @throws IllegalArgumentException if a weight is negative
     */
    public LivePaths<V, E> shortestPaths(V source) {
        flush();
        return new LivePaths<>(this, source, layph.query(Algorithms.shortestPaths(idOf(source))));
    }

    /** Keeps any program's values current. It throws what {@link Layph#query} does. */
    public LiveScores<V> scores(Program program) {
        flush();
        return new LiveScores<>(this, layph.query(program));
    }

    /**
     * Returns the id by which programs know a vertex, as in {@code Algorithms.personalizedPageRank(live.idOf(vertex))}.
     * The vertex keeps it from now on, whether or not it is in the graph.
     */
    public VertexId idOf(V vertex) {
        return mirror.mapping().pin(vertex);
    }

    /** Applies the changes collected so far, and returns what that did; nothing if the graph was not touched. */
    public synchronized Optional<BatchReport> flush() {
        return mirror.hasChanges() ? Optional.of(mirror.drain(this::apply)) : Optional.empty();
    }

    /** Stops listening and frees the engine; reading a result then throws {@link IllegalStateException}. */
    @Override
    public void close() {
        mirror.close();
        layph.close();
    }

    /** The engine's message would name ids that the user has never seen. */
    private BatchReport apply(UpdateBatch batch) {
        try {
            return layph.apply(batch);
        } catch (RejectedBatchException rejected) {
            Update update = batch.updates().get(rejected.position());
            String cause = rejected.reason().substring(rejected.reason().indexOf(": ") + 2);
            throw new IllegalArgumentException(
                    "the edge from " + vertexOf(update.source()) + " to " + vertexOf(update.target()) + " has weight "
                            + update.weight() + ", but " + cause,
                    rejected);
        }
    }

    ListenableGraph<V, E> graph() {
        return graph;
    }

    /** Brings the engine up to date first. Nothing for a vertex that is not in the graph. */
    Optional<VertexId> currentId(V vertex) {
        flush();
        return mirror.mapping().idOf(vertex).filter(layph.graph()::contains);
    }

    V vertexOf(VertexId id) {
        return mirror.mapping().vertexOf(id).orElseThrow();
    }
}
