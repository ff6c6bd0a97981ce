package org.layph.core.internal.store;

/**
 * A graph as it was after the last batch that was passed to {@link #follow}, readable while the original is being changed. Every vertex has the same index as there.
 *
 * <p>The vertices are always kept. Few readers need edges, so those are copied when the first one asks, and from then on it is the readers who apply the changes.
 */
public final class GraphReplica {
    /** Edges that no one has read are dropped once the changes that wait are this share of them, and at least the least number. */
    private static final int WAITING_SHARE = 8;

    private static final int LEAST_WAITING = 1000;

    private final GraphStore original;
    private final GraphDelta lastDelta = new GraphDelta();
    private final EdgeChanges waiting = new EdgeChanges();
    private GraphStore store;
    private long version;
    private long edgeCount;
    private boolean hasEdges;
    private volatile boolean edgesAreCurrent;

    public GraphReplica(GraphStore original) {
        this.original = original;
        store = copyVertices();
        finish(original.lastDelta());
    }

    private GraphStore copyVertices() {
        Adjacency out = original.out().emptyLike(null);
        GraphStore copy = new GraphStore(
                original.table().copyForReplica(),
                out,
                original.isDirected() ? original.in().emptyLike(out) : out,
                original.isSimple());
        for (int vertex = 0; vertex < copy.limit(); vertex++) {
            copy.setAlive(vertex, original.isAlive(vertex));
            copy.setFeatures(vertex, original.features(vertex));
        }
        return copy;
    }

    /** Follows the one batch that the original has applied since the last call. No one may read meanwhile. */
    public void follow(GraphDelta delta) {
        if (waiting.size() > LEAST_WAITING + edgeCount / WAITING_SHARE) {
            store = copyVertices();
            hasEdges = false;
            waiting.clear();
            finish(delta);
            return;
        }
        VertexTable table = store.table();
        lastDelta.removedVertices().forEach(vertex -> {
            store.labels().forgetCopied(vertex);
            table.unassign(vertex);
        });
        delta.addedVertices().forEach(vertex -> {
            for (int unused = table.limit(); unused < vertex; unused++) {
                table.skipIndex();
                store.setAlive(unused, false);
            }
            table.assign(vertex, original.table().id(vertex));
            store.setAlive(vertex, true);
        });
        delta.removedVertices().forEach(vertex -> store.setAlive(vertex, false));
        delta.changedFeatures().forEach(vertex -> {
            if (vertex < store.limit()) {
                store.setFeatures(vertex, original.features(vertex));
            }
        });
        EdgeChanges edges = delta.edges();
        for (int change = 0; hasEdges && change < edges.size(); change++) {
            defer(edges, change, edges.oldWeight(change), edges.newWeight(change));
        }
        finish(delta);
    }

    private void finish(GraphDelta delta) {
        store.labels().copyFrom(original.labels(), delta.addedVertices());
        lastDelta.clear();
        delta.addedVertices().forEach(lastDelta.addedVertices()::add);
        delta.removedVertices().forEach(lastDelta.removedVertices()::add);
        version = original.version();
        edgeCount = original.edgeCount();
        edgesAreCurrent = false;
    }

    /** A delta lists an undirected edge in both directions, but it is edited once. */
    private void defer(EdgeChanges edges, int change, double oldWeight, double newWeight) {
        if (store.isDirected() || edges.sender(change) <= edges.receiver(change)) {
            waiting.add(edges.sender(change), edges.receiver(change), oldWeight, newWeight);
        }
    }

    /** The graph, of which only the vertices may be read. It can be another object after a batch. */
    public GraphStore vertices() {
        return store;
    }

    /** The vertices that the last batch added and removed. */
    public GraphDelta lastDelta() {
        return lastDelta;
    }

    public long edgeCount() {
        return edgeCount;
    }

    /** Returns {@link #vertices} with its edges. The original must not be more than one batch ahead. */
    public GraphStore withEdges() {
        if (!edgesAreCurrent) {
            catchUp();
        }
        return store;
    }

    private synchronized void catchUp() {
        if (edgesAreCurrent) {
            return;
        }
        if (!hasEdges) {
            original.whileUnchanged(this::copyEdges);
            hasEdges = true;
        }
        store.out().ensureVertices(store.limit());
        store.in().ensureVertices(store.limit());
        store.apply(waiting, 0);
        waiting.clear();
        edgesAreCurrent = true;
    }

    /** Copies the original's edges, and lists what takes back the batch that it may be ahead. */
    private void copyEdges() {
        store.takeEdgesOf(original);
        EdgeChanges ahead = original.lastDelta().edges();
        for (int change = ahead.size() - 1; version != original.version() && change >= 0; change--) {
            defer(ahead, change, /* oldWeight= */ ahead.newWeight(change), /* newWeight= */ ahead.oldWeight(change));
        }
    }
}
