package org.layph.core.internal.rounds;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/**
 * Plans a round: from the senders whose messages changed, finds the targets, whose records must be revised.
 *
 * <p>A sparse round lists the affected edges by receiver. Once a large share of all edges is affected, listing costs
 * more than it saves, so in a dense round every vertex builds its record from its own in-edges. In both cases each
 * receiver is handled by a single thread.
 */
final class Exchange {
    private static final int END = -1;
    private static final int DENSE_SHARE = 4;

    private final RoundContext context;
    private final GraphView view;
    private final Degrees degrees;
    private final Memo memo;
    private final IndexSet changedValues = new IndexSet();
    private final IndexSet changedEdges = new IndexSet();
    private final IndexSet targets = new IndexSet();
    private final IntArrayList senders = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final ByteArrayList sides = new ByteArrayList();
    private final IntArrayList nextEdge = new IntArrayList();
    private int[] firstEdge = {};
    private int[] lastEdge = {};
    private ChangedLinks links = ChangedLinks.NONE;
    private boolean dense;

    Exchange(RoundContext context, Degrees degrees, Memo memo) {
        this.context = context;
        this.view = context.view();
        this.degrees = degrees;
        this.memo = memo;
    }

    /** Begins a run from scratch. */
    void reset() {
        memo.reset();
        begin(ChangedLinks.NONE);
    }

    /** Begins the replay for a batch. */
    void follow(GraphDelta delta) {
        memo.follow(delta);
        begin(new ChangedLinks(view));
    }

    /** Notes that the sender's messages of the coming round differ on all its edges. */
    void valueChanged(int sender) {
        changedValues.add(sender);
    }

    /** Notes that the sender sends in the coming round, and that the batch changed its edges. */
    void edgesChanged(int sender) {
        (degrees.affectMessagesOf(sender) ? changedValues : changedEdges).add(sender);
    }

    boolean hasSenders() {
        return !changedValues.isEmpty() || !changedEdges.isEmpty();
    }

    /** Begins a round with the senders noted since the last one. */
    void plan() {
        long affected = 0;
        for (int i = 0; i < changedValues.size(); i++) {
            affected += view.outDegree(changedValues.get(i));
        }
        clearPlan();
        dense = affected > context.limits().smallWork()
                && (affected > (view.arcs() + view.limit()) / DENSE_SHARE || affected > Growth.MAX_VERTICES);
        if (!dense) {
            changedValues.forEach(this::listAllEdges);
            changedEdges.forEach(sender -> {
                if (!changedValues.contains(sender)) {
                    listChangedLinks(sender);
                }
            });
        }
        changedValues.clear();
        changedEdges.clear();
    }

    /** Begins a round in which every record is built anew. */
    void planEverything() {
        clearPlan();
        dense = true;
    }

    /** Makes a vertex a target of the planned round, whether or not its messages change. */
    void include(int vertex) {
        if (!dense && targets.add(vertex)) {
            firstEdge[vertex] = END;
        }
    }

    int targetCount() {
        return dense ? view.limit() : targets.size();
    }

    /** Returns the target at a position. In a dense round the target may be a dead vertex, which has no edges. */
    int target(int position) {
        return dense ? position : targets.get(position);
    }

    /** The number of edges and vertices that the planned round looks at. */
    long work() {
        return targetCount() + (dense ? view.arcs() : senders.size());
    }

    /** Returns a target's record for the planned round, which has the messages of {@code old} if none of its edges is affected. */
    double @Nullable [] receive(int vertex, double @Nullable [] old, MessageRequests requests) {
        if (dense) {
            requests.openAll(vertex);
            return memo.build(requests);
        }
        if (firstEdge[vertex] == END) {
            return old == null ? null : memo.reuse(old, vertex, requests);
        }
        requests.open(vertex);
        for (int edge = firstEdge[vertex]; edge != END; edge = nextEdge.getInt(edge)) {
            requests.add(senders.getInt(edge), weights.getDouble(edge), sides.getByte(edge));
        }
        // If there is no old record, the unlisted edges carry no messages.
        return old == null ? memo.build(requests) : memo.revise(old, requests);
    }

    long bytes() {
        return 8L * firstEdge.length + 17L * senders.elements().length;
    }

    private void begin(ChangedLinks changed) {
        links = changed;
        firstEdge = Growth.ensure(firstEdge, view.limit(), 0);
        lastEdge = Growth.ensure(lastEdge, view.limit(), 0);
        changedValues.clear();
        changedEdges.clear();
    }

    private void clearPlan() {
        targets.clear();
        senders.clear();
        weights.clear();
        sides.clear();
        nextEdge.clear();
    }

    private void listAllEdges(int sender) {
        Int2ObjectMap<ChangedLinks.Link> changed = links.of(sender);
        for (Adjacency lists : view.forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                int receiver = lists.neighbour(sender, i);
                if (changed.isEmpty() || !changed.containsKey(receiver)) {
                    list(sender, receiver, lists.weight(sender, i), MessageRequests.BOTH);
                }
            }
        }
        if (!changed.isEmpty()) {
            listChangedLinks(sender);
        }
    }

    private void listChangedLinks(int sender) {
        for (ChangedLinks.Link link : links.of(sender).values()) {
            for (int i = 0; i < link.before().size(); i++) {
                list(sender, link.receiver(), link.before().getDouble(i), MessageRequests.OLD);
            }
            for (int i = 0; i < link.now().size(); i++) {
                list(sender, link.receiver(), link.now().getDouble(i), MessageRequests.NEW);
            }
        }
    }

    private void list(int sender, int receiver, double weight, byte side) {
        int edge = senders.size();
        if (targets.add(receiver)) {
            firstEdge[receiver] = edge;
        } else {
            nextEdge.set(lastEdge[receiver], edge);
        }
        lastEdge[receiver] = edge;
        senders.add(sender);
        weights.add(weight);
        sides.add(side);
        nextEdge.add(END);
    }
}
