package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/**
 * Counts how far the graph has changed since its subgraphs were chosen, and lists what is worth adjusting.
 *
 * <p>Edges between subgraphs count only where many meet, at one vertex or between one pair of subgraphs. Scattered
 * edges form no community, so no other division would put them inside a subgraph.
 */
public final class Drift {
    private static final int LEAST_DRIFT = 16;

    /** Drift is widespread once the graph has fewer than this many vertices for each that awaits adjustment. */
    private static final int WIDESPREAD_DIVISOR = 16;

    private static final int NO_SUBGRAPH = Integer.MAX_VALUE;

    /** A subgraph has drifted once its added and removed edges exceed about its edge count divided by this number. */
    private static final int DRIFTED_SHARE = 8;

    /** A vertex with this many edges into other subgraphs becomes a host. */
    private static final int MOST_CROSSINGS = 16;

    /** An edge that leaves a subgraph can need a proxy for each direction, and a third if its far end is raised. */
    private static final int SLOTS_PER_EDGE = 3;

    /** A subgraph starts with at least this many slots to spare. */
    private static final int LEAST_SPARE_SLOTS = 8192;

    /** The pairs of subgraphs to divide again, two numbers in a long. A single subgraph is paired with itself. */
    final LongLinkedOpenHashSet drifted = new LongLinkedOpenHashSet();

    /** Hosts that are new or have new edges to hosts, and so may form subgraphs of their own. */
    final IntLinkedOpenHashSet unplaced = new IntLinkedOpenHashSet();

    /** The hosts that may now be lowered: a vertex in the high half, and the subgraph it lost an edge to in the low. */
    final LongLinkedOpenHashSet lowerCandidates = new LongLinkedOpenHashSet();

    /** Internal vertices that reached {@link #MOST_CROSSINGS} in this batch. */
    final IndexSet raiseCandidates = new IndexSet();

    /** Subgraphs whose proxies may no longer fit their slots. */
    final IndexSet overfull = new IndexSet();

    private final IndexSet filledIn = new IndexSet();
    private final BitSet separated = new BitSet();

    /** Scratch space for the hosts that one subgraph touches. */
    private final IndexSet hosts = new IndexSet();

    private final Layers layers;
    private final GraphView undirected;
    private final List<Counts> counts = new ArrayList<>();
    private final Long2IntOpenHashMap crossingsOfPair = new Long2IntOpenHashMap();
    private byte[] crossingsOfVertex = {};

    private static final class Counts {
        long edges;
        long spareSlots;
        int reshapings;
    }

    Drift(Layers layers) {
        this.layers = layers;
        undirected = layers.graph().view(true);
    }

    /** How many of the subgraph's edges have been added or removed since it was formed. */
    public int reshapings(int subgraph) {
        return counts.get(subgraph).reshapings;
    }

    /** The number of hosts that wait to be looked at for new subgraphs. */
    public int unplacedHosts() {
        return unplaced.size();
    }

    /** Restores the counts of saved layers, so that frequent restarts do not postpone adjustment for ever. */
    public void resume(int unplacedHosts, int[] reshapings) {
        for (int number = 0; number < reshapings.length; number++) {
            reshape(number, reshapings[number]);
        }
        // The newest vertices tend to have the highest indexes.
        for (int vertex = layers.graph().limit() - 1; vertex >= 0 && unplaced.size() < unplacedHosts; vertex--) {
            if (layers.isHost(vertex)) {
                unplaced.add(vertex);
            }
        }
    }

    /** Reports that a subgraph's elimination order has come to cause far more fill-in than it did at first. */
    public void noteFillIn(int subgraph) {
        filledIn.add(subgraph);
    }

    /** Lists the subgraphs reported to {@link #noteFillIn} to be divided again. */
    void listFilledIn() {
        for (int i = 0; i < filledIn.size(); i++) {
            drifted.add(pair(filledIn.get(i), filledIn.get(i)));
        }
        filledIn.clear();
    }

    /** Notes a vertex that is a host only because of an edge between subgraphs or a pin. */
    void noteSeparated(int vertex) {
        separated.set(vertex);
    }

    /** If the host was passed to {@link #noteSeparated}, has the next adjustment check whether it can be lowered. */
    void reconsider(int vertex) {
        if (separated.get(vertex)) {
            lowerCandidates.add((long) vertex << 32 | NO_SUBGRAPH);
        }
    }

    /** Has the next adjustment check whether each unplaced host can be lowered. Those beside no subgraph stay unplaced. */
    void reconsiderUnplaced() {
        while (!unplaced.isEmpty()) {
            lowerCandidates.add((long) unplaced.removeFirstInt() << 32 | NO_SUBGRAPH);
        }
    }

    /** Whether so many vertices await adjustment that layering the whole graph again would be cheaper. */
    public boolean isWidespread() {
        long vertices = Math.max(0, unplaced.size() - LEAST_DRIFT)
                + drifted.longStream()
                        .map(pair -> layers.subgraph((int) pair).size())
                        .sum();
        return vertices > layers.graph().limit() / WIDESPREAD_DIVISOR;
    }

    boolean hasEnoughUnplaced() {
        return unplaced.size() >= LEAST_DRIFT;
    }

    /** Starts counting for a subgraph that has just been formed. */
    void start(Subgraph subgraph) {
        while (counts.size() <= subgraph.number()) {
            counts.add(new Counts());
        }
        Counts fresh = new Counts();
        counts.set(subgraph.number(), fresh);
        drifted.remove(pair(subgraph.number(), subgraph.number()));
        long ends = 0;
        for (int vertex : subgraph.vertices()) {
            ends += undirected.outDegree(vertex);
        }
        fresh.edges = ends / 2;
        fresh.spareSlots = Subgraph.MOST_SLOTS - subgraph.size() - SLOTS_PER_EDGE * ends;
        if (fresh.spareSlots < LEAST_SPARE_SLOTS) {
            fresh.spareSlots = Subgraph.MOST_SLOTS - subgraph.size() - slotsForProxies(subgraph);
        }
        if (!hasSpareSlots(subgraph.number())) {
            overfull.add(subgraph.number());
        }
    }

    boolean hasSpareSlots(int subgraph) {
        return counts.get(subgraph).spareSlots >= LEAST_SPARE_SLOTS;
    }

    private long slotsForProxies(Subgraph subgraph) {
        hosts.clear();
        long crossings = 0;
        for (Adjacency lists : undirected.forward()) {
            for (int vertex : subgraph.vertices()) {
                int[] neighbours = lists.neighbours(vertex);
                int end = lists.start(vertex) + lists.size(vertex);
                for (int i = lists.start(vertex); i < end; i++) {
                    int other = layers.subgraphOf(neighbours[i]);
                    if (other == Layers.UPPER) {
                        hosts.add(neighbours[i]);
                    } else if (other != subgraph.number()) {
                        crossings++;
                    }
                }
            }
        }
        return hosts.size() + SLOTS_PER_EDGE * crossings;
    }

    void follow(GraphDelta delta) {
        raiseCandidates.clear();
        IndexSet added = delta.addedVertices();
        for (int i = 0; i < added.size(); i++) {
            if (layers.isHost(added.get(i))) {
                unplaced.add(added.get(i));
            }
        }
        EdgeChanges edges = delta.edges();
        for (int change = 0; change < edges.size(); change++) {
            if (edges.isReweighing(change)) {
                change++;
            } else {
                follow(edges.sender(change), edges.receiver(change), edges.existsNow(change));
            }
        }
    }

    private void follow(int sender, int receiver, boolean added) {
        int from = layers.subgraphOf(sender);
        int to = layers.subgraphOf(receiver);
        if (from == Layers.UPPER && to == Layers.UPPER) {
            if (added) {
                unplaced.add(sender);
                unplaced.add(receiver);
            } else {
                reconsider(sender);
                reconsider(receiver);
            }
        } else if (from == to) {
            reshape(from, 1);
        } else if (from == Layers.UPPER || to == Layers.UPPER) {
            int subgraph = Math.max(from, to);
            reshape(subgraph, 1);
            if (added) {
                takeSlots(subgraph);
            } else {
                lowerCandidates.add((long) (from == Layers.UPPER ? sender : receiver) << 32 | subgraph);
            }
        } else {
            countCrossing(sender, added);
            countCrossing(receiver, added);
            countCrossing(from, to, added);
        }
    }

    /**
     * Counts changed edges of a subgraph. A tiny subgraph drifts after fewer changes, since the hosts that it touches
     * could otherwise never become internal.
     */
    void reshape(int subgraph, int changes) {
        Counts own = counts.get(subgraph);
        own.reshapings = (int) Math.min(Integer.MAX_VALUE - 1, (long) own.reshapings + changes);
        int least = Math.min(LEAST_DRIFT, 2 * (layers.subgraph(subgraph).size() - 1));
        if (own.reshapings > least + own.edges / DRIFTED_SHARE) {
            drifted.add(pair(subgraph, subgraph));
        }
    }

    private void takeSlots(int subgraph) {
        Counts own = counts.get(subgraph);
        own.spareSlots -= SLOTS_PER_EDGE;
        if (own.spareSlots < 0) {
            overfull.add(subgraph);
        }
    }

    private void countCrossing(int vertex, boolean added) {
        if (vertex >= crossingsOfVertex.length) {
            crossingsOfVertex = Arrays.copyOf(
                    crossingsOfVertex,
                    Growth.capacity(crossingsOfVertex.length, layers.graph().limit()));
        }
        int count = Math.max(0, crossingsOfVertex[vertex] + (added ? 1 : -1));
        if (count == MOST_CROSSINGS) {
            raiseCandidates.add(vertex);
        }
        crossingsOfVertex[vertex] = (byte) (count % MOST_CROSSINGS);
        if (added) {
            takeSlots(layers.subgraphOf(vertex));
        }
    }

    private void countCrossing(int first, int second, boolean added) {
        long pair = pair(first, second);
        int count = crossingsOfPair.addTo(pair, added ? 1 : -1) + (added ? 1 : -1);
        boolean tied = count > 2 * LEAST_DRIFT
                && count > Math.min(counts.get(first).edges, counts.get(second).edges) / DRIFTED_SHARE;
        if (tied) {
            drifted.add(pair);
        }
        if (tied || count <= 0) {
            crossingsOfPair.remove(pair);
        }
    }

    private static long pair(int first, int second) {
        return (long) Math.min(first, second) << 32 | Math.max(first, second);
    }
}
