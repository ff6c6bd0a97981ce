package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;

/**
 * Moves vertices between the layers as the graph drifts, as in section IV-B of the Layph paper. Each step concerns a
 * few subgraphs, and a batch's steps are limited in proportion to its size, so only a batch that brings most of the graph divides all of it.
 */
final class Adjustment {
    /** Each update in a batch allows this many edges to be divided into subgraphs again. */
    private static final int EDGES_PER_UPDATE = 32;

    /** Small steps serve a smaller batch well enough. */
    private static final int LEAST_EDGES_FOR_WHOLE = 1000;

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

    /** Whether the batch has brought most edges of a large graph. The old subgraphs then say little, and small steps would cut the new part at random. */
    boolean isMostlyNew(EdgeChanges edges) {
        long added = 0;
        for (int change = 0; change < edges.size(); change++) {
            if (edges.isReweighing(change)) {
                change++;
            } else if (edges.existsNow(change)) {
                added++;
            }
        }
        return added >= LEAST_EDGES_FOR_WHOLE && 2 * added > layers.graph().edgeCount();
    }

    void divideWhole(Workers workers) {
        drift.drifted.clear();
        drift.unplaced.clear();
        drift.lowerCandidates.clear();
        Region.whole(layers, options).divideAgain(workers);
    }

    void adjust(GraphDelta delta, Workers workers) {
        int updates = delta.edges().size() + delta.addedVertices().size();
        if (options.upperLevel()) {
            drift.reconsiderUnplaced();
        }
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
        Int2IntOpenHashMap homes = new Int2IntOpenHashMap();
        for (long candidate : drift.lowerCandidates.toLongArray()) {
            int vertex = (int) (candidate >> 32);
            int home = layers.isHost(vertex) && !layers.isPinned(vertex) && !homes.containsKey(vertex)
                    ? onlySubgraphBeside(vertex, (int) candidate)
                    : NO_SINGLE_SUBGRAPH;
            if (home != NO_SINGLE_SUBGRAPH && !touchesOtherHome(vertex, home, homes)) {
                homes.put(vertex, home);
                joiners.computeIfAbsent(
                                home,
                                none -> new IntArrayList(layers.subgraph(home).vertices()))
                        .add(vertex);
            }
        }
        drift.lowerCandidates.clear();
        for (int home : joiners.keySet().toIntArray()) {
            IntArrayList order = joiners.get(home);
            if (layers.subgraph(home).size() < options.capForLowering()) {
                order.size(Math.min(order.size(), options.capForLowering()));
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
                    if (++upperEdges > options.mostUpperEdges()) {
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

    /** Whether a neighbour is about to be lowered into another subgraph than this home. */
    private boolean touchesOtherHome(int vertex, int home, Int2IntOpenHashMap homes) {
        for (Adjacency lists : undirected.forward()) {
            for (int i = 0; !homes.isEmpty() && i < lists.size(vertex); i++) {
                if (homes.getOrDefault(lists.neighbour(vertex, i), home) != home) {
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

    /** Plans to raise one end of each new edge between subgraphs: that with more such edges, or else with more edges. */
    void planToSeparate(EdgeChanges edges) {
        IntArrayList crossing = new IntArrayList();
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap(0);
        for (int change = 0; change < edges.size(); change++) {
            if (edges.isReweighing(change)) {
                change++;
            } else if (edges.existsNow(change) && crosses(edges.sender(change), edges.receiver(change))) {
                crossing.add(change);
                counts.addTo(edges.sender(change), 1);
                counts.addTo(edges.receiver(change), 1);
            }
        }
        for (int i = 0; i < crossing.size(); i++) {
            int first = edges.sender(crossing.getInt(i));
            int second = edges.receiver(crossing.getInt(i));
            if (crosses(first, second)) {
                int lead = counts.get(first) - counts.get(second);
                toRaise.add(
                        lead > 0 || (lead == 0 && undirected.outDegree(first) >= undirected.outDegree(second))
                                ? first
                                : second);
            }
        }
    }

    private boolean crosses(int first, int second) {
        return staysInternal(first) && staysInternal(second) && layers.subgraphOf(first) != layers.subgraphOf(second);
    }

    private boolean staysInternal(int vertex) {
        return !layers.isHost(vertex) && !toRaise.contains(vertex);
    }

    /** Raises the planned vertices, and marks them so that they can be lowered once they need not be hosts. */
    void raiseToSeparate() {
        toRaise.forEach(drift::noteSeparated);
        if (options.upperLevel()) {
            toRaise.forEach(drift.unplaced::add);
        }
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
