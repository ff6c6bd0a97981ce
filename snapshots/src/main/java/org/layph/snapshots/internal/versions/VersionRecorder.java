package org.layph.snapshots.internal.versions;

import java.util.ArrayList;
import java.util.List;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** Turns a graph and its batches into a {@link VersionedGraph}, in time proportional to the updates. */
public final class VersionRecorder {
    private static final int FETCHED_TOGETHER = 64;

    /** Keeps the JIT from removing reads whose only purpose is to fill the cache. */
    long fetched;

    private final int[] senders = new int[FETCHED_TOGETHER];
    private final GraphStore first;
    private final boolean strict;
    private final VertexLifetimes allVertices;
    private final TouchedEdges edges;
    private final List<UpdateBatch> batches = new ArrayList<>();
    private double lightest = Double.POSITIVE_INFINITY;
    private double heaviest = Double.NEGATIVE_INFINITY;
    private long absent;
    private long nanos;

    /** Reads the first snapshot, which must never change again. */
    public VersionRecorder(GraphStore first, boolean strict) {
        long start = System.nanoTime();
        this.first = first;
        this.strict = strict;
        allVertices = new VertexLifetimes(first);
        edges = new TouchedEdges(first);
        nanos = System.nanoTime() - start;
    }

    /**
     * Adds the snapshot that results from applying the batch to the latest snapshot.
     *
     * @throws RejectedBatchException if a strict recorder is to remove something absent; it is then unusable
     */
    public void add(UpdateBatch batch) {
        Cancellation.check();
        long start = System.nanoTime();
        batches.add(batch);
        List<Update> updates = batch.updates();
        for (int position = 0; position < updates.size(); position++) {
            if (position % FETCHED_TOGETHER == 0) {
                fetch(updates, position);
            }
            if (!apply(updates.get(position), batches.size())) {
                if (strict) {
                    throw new RejectedBatchException(position, "cannot " + updates.get(position) + ": it is absent");
                }
                absent++;
            }
        }
        nanos += System.nanoTime() - start;
    }

    /** Adds the graph {@code next} as a snapshot. {@code latest} must equal the latest snapshot. */
    public void add(GraphStore latest, GraphStore next) {
        long start = System.nanoTime();
        UpdateBatch batch = Difference.between(latest, next);
        nanos += System.nanoTime() - start;
        add(batch);
    }

    /** Prefetches the data of the next updates, in loops of independent steps, so that the cache misses overlap. */
    private void fetch(List<Update> updates, int from) {
        int count = 0;
        long read = 0;
        for (Update update : updates.subList(from, Math.min(updates.size(), from + FETCHED_TOGETHER))) {
            senders[count] = allVertices.all().table().indexOf(update.source());
            read += allVertices.all().table().indexOf(update.target());
            count += update.kind() != Update.Kind.ADD_EDGE || first.isSimple() ? 1 : 0;
        }
        Adjacency out = first.out();
        for (int i = 0; i < count; i++) {
            read += senders[i] >= 0 && senders[i] < first.limit() ? out.fetch(senders[i]) : 0;
        }
        for (int i = 0; i < count; i++) {
            int size = senders[i] >= 0 && senders[i] < first.limit() ? out.size(senders[i]) : 0;
            for (int eighth = 1; size > 0 && eighth < 8; eighth++) {
                read += out.neighbour(senders[i], (int) ((long) size * eighth / 8));
            }
        }
        fetched = read;
    }

    /** Records one update, and returns false if the update removes something that is absent. */
    private boolean apply(Update update, int snapshot) {
        return switch (update.kind()) {
            case ADD_EDGE, SET_EDGE -> {
                putEdge(update, snapshot);
                yield true;
            }
            case REMOVE_EDGE -> {
                int source = allVertices.present(update.source());
                int target = allVertices.present(update.target());
                yield source != VertexTable.ABSENT
                        && target != VertexTable.ABSENT
                        && edges.remove(source, target, update.weight(), snapshot);
            }
            case ADD_VERTEX, SET_FEATURES -> {
                allVertices.add(update.source(), snapshot);
                yield true;
            }
            case REMOVE_VERTEX -> removeVertex(allVertices.present(update.source()), snapshot);
        };
    }

    private void putEdge(Update update, int snapshot) {
        int source = allVertices.add(update.source(), snapshot);
        int target = allVertices.add(update.target(), snapshot);
        lightest = Math.min(lightest, update.weight());
        heaviest = Math.max(heaviest, update.weight());
        if (update.kind() == Update.Kind.SET_EDGE) {
            edges.set(source, target, update.weight(), snapshot);
        } else {
            edges.add(source, target, update.weight(), snapshot);
        }
    }

    private boolean removeVertex(int vertex, int snapshot) {
        if (vertex != VertexTable.ABSENT) {
            edges.removeAllAt(vertex, snapshot);
            allVertices.remove(vertex, snapshot);
        }
        return vertex != VertexTable.ABSENT;
    }

    public VersionedGraph finish() {
        Updates updates = new Updates(List.copyOf(batches), lightest, heaviest, absent);
        return new VersionedGraph(first, updates, allVertices, edges, nanos);
    }
}
