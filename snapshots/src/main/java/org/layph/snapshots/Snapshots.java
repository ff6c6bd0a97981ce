package org.layph.snapshots;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.Timeline;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.snapshots.internal.versions.VersionRecorder;
import org.layph.snapshots.internal.versions.VersionedGraph;

/**
 * The versions of an evolving graph, numbered from 0, on all of which a query can be answered at once.
 *
 * <pre>{@code
 * SnapshotResult hops = Snapshots.of(graph, batches).query(Algorithms.breadthFirst(1)).run();
 * hops.history(7);
 * }</pre>
 *
 * <p>Snapshots are immutable, and any number of queries may run on them, from any threads. They take their first graph
 * over as an engine does, so one that already has an owner is an {@link IllegalStateException}: pass its {@link
 * Graph#copy()}. If making them fails, the graph is unchanged and free. An interrupt ends making them, or a query, in a
 * {@link CancellationException}.
 */
public final class Snapshots {
    private final VersionedGraph graph;

    private Snapshots(VersionedGraph graph) {
        this.graph = graph;
    }

    private Snapshots(Graph first, boolean strict, Consumer<VersionRecorder> rest) {
        GraphStore store = GraphStore.claim(first);
        try {
            VersionRecorder recorder = new VersionRecorder(store, strict);
            rest.accept(recorder);
            graph = recorder.finish();
        } catch (RuntimeException | Error thrown) {
            store.release();
            throw thrown;
        }
    }

    /** Returns the graph as it is and after each batch. Removing something absent is only counted. */
    public static Snapshots of(Graph first, List<UpdateBatch> batches) {
        return new Snapshots(first, false, recorder -> batches.forEach(recorder::add));
    }

    /** Returns the graph as it is and after each remaining batch of the source, which stays open. */
    public static Snapshots of(Graph first, BatchSource batches) {
        return new Snapshots(first, false, recorder -> drain(batches, recorder));
    }

    /**
     * As {@link #of(Graph, BatchSource)}, but removing something absent is an error.
     *
     * @throws BadInputException at the first such update
     */
    public static Snapshots ofStrict(Graph first, BatchSource batches) {
        return new Snapshots(first, true, recorder -> drain(batches, recorder));
    }

    /**
     * Returns one snapshot for each graph. Only the first is taken over and kept, so the others may be made one by one.
     *
     * @throws IllegalArgumentException if there is none, or if only some are directed or only some simple
     */
    public static Snapshots ofGraphs(Iterable<? extends Graph> graphs) {
        return ofEach(
                graphs.iterator(),
                (snapshot, cause) -> new IllegalArgumentException("graph " + snapshot + " " + cause));
    }

    /**
     * Returns one snapshot for each file, in the order given. At most three of the graphs are in memory at a time.
     *
     * @throws IllegalArgumentException if there is no file
     * @throws BadInputException if one cannot be read, or if only some are directed
     */
    public static Snapshots ofFiles(List<Path> files, ReadOptions options) {
        return ofEach(
                files.stream().map(file -> GraphFiles.read(file, options)).iterator(),
                (snapshot, cause) -> new BadInputException(files.get(snapshot).toString(), 0, "the graph " + cause));
    }

    /**
     * Returns one snapshot at the end of each interval, as {@link Timeline#byInterval} cuts them. Each has the edges so
     * far, or those of the last span if the timeline has a {@link Timeline#window}, and all vertices so far. A timeline
     * without edges gives one empty snapshot.
     *
     * @throws IllegalArgumentException unless the interval is positive
     */
    public static Snapshots ofWindows(Timeline timeline, double interval) {
        try (BatchSource batches = timeline.byInterval(interval)) {
            GraphStore first = GraphStore.of(timeline.emptyGraph());
            batches.next().ifPresent(batch -> first.apply(batch, false));
            return of(first, batches);
        }
    }

    private static void drain(BatchSource batches, VersionRecorder recorder) {
        try {
            for (Optional<UpdateBatch> batch = batches.next(); batch.isPresent(); batch = batches.next()) {
                recorder.add(batch.get());
            }
        } catch (RejectedBatchException rejection) {
            throw batches.blame(rejection);
        }
    }

    private static Snapshots ofEach(
            Iterator<? extends Graph> graphs, BiFunction<Integer, String, RuntimeException> misfit) {
        if (!graphs.hasNext()) {
            throw new IllegalArgumentException("there must be at least one snapshot");
        }
        GraphStore first = GraphStore.of(graphs.next());
        return new Snapshots(first, false, recorder -> {
            GraphStore latest = first;
            for (int snapshot = 1; graphs.hasNext(); snapshot++) {
                GraphStore next = GraphStore.of(graphs.next());
                if (!kind(next).equals(kind(first))) {
                    throw misfit.apply(snapshot, "is " + kind(next) + ", but the first is " + kind(first));
                }
                recorder.add(latest, next);
                latest = next;
            }
        });
    }

    private static String kind(GraphStore graph) {
        return (graph.isSimple() ? "simple and " : "") + (graph.isDirected() ? "directed" : "undirected");
    }

    /**
     * Returns some of the snapshots, numbered from 0 again. A query on them does no work for the others.
     *
     * @throws IllegalArgumentException unless there are some numbers, and they ascend
     * @throws IndexOutOfBoundsException if there is no such snapshot
     */
    public Snapshots select(int... snapshots) {
        if (snapshots.length == 0) {
            throw new IllegalArgumentException("there must be at least one snapshot");
        }
        VersionRecorder recorder =
                new VersionRecorder(snapshots[0] == 0 ? graph.first() : GraphStore.of(graph(snapshots[0])), false);
        for (int i = 1; i < snapshots.length; i++) {
            if (Objects.checkIndex(snapshots[i], size()) <= snapshots[i - 1]) {
                throw new IllegalArgumentException(
                        "the snapshots must ascend, but " + snapshots[i] + " follows " + snapshots[i - 1]);
            }
            UpdateBatch.Builder joined = UpdateBatch.builder();
            batches()
                    .subList(snapshots[i - 1], snapshots[i])
                    .forEach(batch -> batch.updates().forEach(joined::add));
            recorder.add(joined.build());
        }
        return new Snapshots(recorder.finish());
    }

    /** Starts a query; {@link SnapshotQuery#run()} answers it. */
    public SnapshotQuery query(Program program) {
        return new SnapshotQuery(graph, requireNonNull(program));
    }

    /** Returns the number of snapshots; at least 1. */
    public int size() {
        return graph.snapshots();
    }

    /**
     * Returns a snapshot as a new graph, which belongs to the caller.
     *
     * @throws IndexOutOfBoundsException if there is no such snapshot
     */
    public Graph graph(int snapshot) {
        Objects.checkIndex(snapshot, size());
        GraphStore copy = graph.first().copy();
        batches().subList(0, snapshot).forEach(batch -> copy.apply(batch, false));
        return copy;
    }

    /** Returns the batch that leads to each snapshot but the first. */
    public List<UpdateBatch> batches() {
        return graph.updates().batches();
    }

    /** Returns whether any snapshot has this vertex. */
    public boolean contains(VertexId vertex) {
        int index = graph.allVertices().all().indexOf(vertex);
        return index != VertexTable.ABSENT && graph.allVertices().meets(index, 0, size());
    }

    /** Returns the number of updates that removed something absent, and so changed nothing. */
    public long absent() {
        return graph.updates().absent();
    }

    /** Returns the number of edges that every snapshot holds. */
    public long commonEdges() {
        return graph.commonEdges();
    }

    /** Returns the number of edges that only some snapshots hold. An edge counts once for each weight that it has. */
    public long varyingEdges() {
        return graph.varying().length;
    }
}
