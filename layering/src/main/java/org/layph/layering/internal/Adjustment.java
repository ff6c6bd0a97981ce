package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;

/**
 * Moves vertices between the layers as the graph drifts, as in section IV-B of the Layph paper. Each step concerns a
 * few subgraphs, and a batch's steps are limited in proportion to its size, so no batch divides the whole graph.
 */
final class Adjustment {
    /** Each update in a batch allows this many edges to be divided into subgraphs again. */
    private static final int EDGES_PER_UPDATE = 32;

    /** A host with more edges than this to other hosts is not lowered alone, since it would add too many proxies. */
    private static final int MOST_UPPER_EDGES = 32;

    private static final int NO_SINGLE_SUBGRAPH = -1;

    private final Layers layers;
    private final Drift drift;
    private final LayerOptions options;
    private final GraphView undirected;
    private final IndexSet toRaise = new IndexSet();

    /** The number of edges that may still be divided. A large step leaves the number negative for some batches. */
    private long workAllowed;

    Adjustment(Layers layers, Drift drift, LayerOptions options) {
        this.layers = layers;
        this.drift = drift;
        this.options = options;
        undirected = layers.graph().view(true);
    }

    void adjust(GraphDelta delta, Workers workers) {
        int updates = delta.edges().size() + delta.addedVertices().size();
        if (!drift.lowerCandidates.isEmpty()) {
            lowerCandidates();
        }
        if (!drift.raiseCandidates.isEmpty()) {
            drift.raiseCandidates.forEach(this::planToRaise);
            raisePlanned();
        }
        workAllowed = Math.min(0, workAllowed) + (long) EDGES_PER_UPDATE * updates;
        while (workAllowed > 0 && (!drift.drifted.isEmpty() || drift.hasEnoughUnplaced())) {
            Region region = new Region(layers, options);
            if (drift.hasEnoughUnplaced()) {
                while (!drift.unplaced.isEmpty() && !region.isFull()) {
                    region.offerHost(drift.unplaced.removeFirstInt());
                }
                workAllowed -= region.divideAgain(workers);
            }
            if (!drift.drifted.isEmpty()) {
                long pair = drift.drifted.removeFirstLong();
                workAllowed -= Region.around(layers, options, (int) (pair >> 32), (int) pair)
                        .divideAgain(workers);
            }
        }
    }

    /** Lowers each host that now touches only one subgraph into that subgraph, last in the elimination order. */
    private void lowerCandidates() {
        Int2ObjectLinkedOpenHashMap<IntArrayList> joiners = new Int2ObjectLinkedOpenHashMap<>();
        IndexSet joining = new IndexSet();
        for (long lowerCandidates : drift.lowerCandidates.toLongArray()) {
            int vertex = (int) (lowerCandidates >> 32);
            int home = layers.isHost(vertex) && !layers.isPinned(vertex)
                    ? onlySubgraphBeside(vertex, (int) lowerCandidates)
                    : NO_SINGLE_SUBGRAPH;
            if (home != NO_SINGLE_SUBGRAPH && !touchesAny(vertex, joining) && joining.add(vertex)) {
                joiners.computeIfAbsent(
                                home,
                                none -> new IntArrayList(layers.subgraph(home).vertices()))
                        .add(vertex);
            }
        }
        drift.lowerCandidates.clear();
        for (int home : joiners.keySet().toIntArray()) {
            IntArrayList order = joiners.get(home);
            if (layers.subgraph(home).size() < options.cap()) {
                order.size(Math.min(order.size(), options.cap()));
                replaceKeepingDrift(home, order.toIntArray());
            }
        }
    }

    private int onlySubgraphBeside(int host, int left) {
        int home = NO_SINGLE_SUBGRAPH;
        int upperEdges = 0;
        for (Adjacency lists : undirected.forward()) {
            int[] neighbours = lists.neighbours(host);
            int end = lists.start(host) + lists.size(host);
            for (int i = lists.start(host); i < end; i++) {
                int subgraph = layers.subgraphOf(neighbours[i]);
                if (subgraph == Layers.UPPER) {
                    if (++upperEdges > MOST_UPPER_EDGES) {
                        return NO_SINGLE_SUBGRAPH;
                    }
                } else if (subgraph == left || (home != NO_SINGLE_SUBGRAPH && home != subgraph)) {
                    return NO_SINGLE_SUBGRAPH;
                } else {
                    home = subgraph;
                }
            }
        }
        if (home == NO_SINGLE_SUBGRAPH) {
            drift.unplaced.add(host);
        }
        return home;
    }

    private boolean touchesAny(int vertex, IndexSet others) {
        for (Adjacency lists : undirected.forward()) {
            for (int i = 0; !others.isEmpty() && i < lists.size(vertex); i++) {
                if (others.contains(lists.neighbour(vertex, i))) {
                    return true;
                }
            }
        }
        return false;
    }

    void planToRaise(int vertex) {
        if (!layers.isHost(vertex)) {
            toRaise.add(vertex);
        }
    }

    /** If the edge joins internal vertices of two subgraphs, plans to raise the end with more edges. */
    void planToSeparate(int first, int second) {
        if (staysInternal(first) && staysInternal(second) && layers.subgraphOf(first) != layers.subgraphOf(second)) {
            toRaise.add(undirected.outDegree(first) >= undirected.outDegree(second) ? first : second);
        }
    }

    private boolean staysInternal(int vertex) {
        return !layers.isHost(vertex) && !toRaise.contains(vertex);
    }

    /** Raises the planned vertices, and marks them so that they can be lowered once they need not be hosts. */
    void raiseToSeparate() {
        toRaise.forEach(drift::noteSeparated);
        raisePlanned();
    }

    private void raisePlanned() {
        IndexSet subgraphs = new IndexSet();
        toRaise.forEach(vertex -> {
            subgraphs.add(layers.subgraphOf(vertex));
            drift.reshape(layers.subgraphOf(vertex), 1);
        });
        subgraphs.forEach(number -> replaceKeepingDrift(
                number,
                Arrays.stream(layers.subgraph(number).vertices())
                        .filter(vertex -> !toRaise.contains(vertex))
                        .toArray()));
        toRaise.clear();
    }

    /**
     * Forms each subgraph that is short of slots again, which frees the slots of unused proxies. If slots are still
     * short, all vertices of the subgraph become hosts.
     */
    void dissolveOverfull() {
        for (int i = 0; i < drift.overfull.size(); i++) {
            int number = drift.overfull.get(i);
            int[] order = layers.subgraph(number).vertices();
            if (order.length > 0) {
                replaceKeepingDrift(number, order);
            }
            if (!drift.hasSpareSlots(number)) {
                layers.replace(new int[] {number}, List.of());
                Arrays.stream(order).forEach(drift.unplaced::add);
            }
        }
        drift.overfull.clear();
    }

    private void replaceKeepingDrift(int number, int[] order) {
        int reshapings = drift.reshapings(number);
        layers.replace(new int[] {number}, order.length == 0 ? List.of() : List.of(order));
        if (order.length > 0) {
            drift.reshape(number, reshapings);
        }
    }
}
