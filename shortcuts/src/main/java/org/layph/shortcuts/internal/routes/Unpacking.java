package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.SparseRows;
import org.layph.shortcuts.internal.levels.Hierarchy;
import org.layph.shortcuts.internal.levels.LevelView;

/**
 * Turns entries and shortcuts of any level into the edges of the graph that they stand for.
 *
 * <p>No entry remembers how it came about. Its weight is that of an edge of its level's graph, or of two entries through an earlier slot,
 * and is exactly equal, since it came of the same operation. The edge or else the earliest slot is taken, so that no vertex comes twice within one entry even where all paths tie.
 */
final class Unpacking {
    private static final int NO_MIDDLE = -1;

    private final Hierarchy levels;
    private final RouteGraph graph;
    private final Algebra algebra;

    /** The entries that are still to be unpacked, the next on top: each as the place of its sender, and its receiver's slot. */
    private final LongArrayList senders = new LongArrayList();

    private final IntArrayList receivers = new IntArrayList();
    private final IntArrayList path = new IntArrayList();

    /** What {@link #bestEdge} found: a shortcut as those above, or with no sender the vertex at which an edge of the graph ends. */
    private long bestSender;

    private int bestReceiver;

    /** Starts a path at a vertex of the graph. */
    Unpacking(Hierarchy levels, RouteGraph graph, int source) {
        this.levels = levels;
        this.graph = graph;
        algebra = graph.algebra();
        path.add(source);
    }

    /** Extends the path by an entry of a fold. */
    void appendEntry(long sender, int receiverSlot) {
        push(sender, receiverSlot);
        unpackAll();
    }

    /** Extends the path by the best arc between two hosts of the core. */
    void appendArc(int sender, int receiver) {
        bestEdge(levels.count(), sender, receiver);
        takeBestEdge();
        unpackAll();
    }

    /** The vertices of the path. Where weights tie, two entries can share a vertex, and the loop between them is cut out. */
    IntArrayList finish() {
        Int2IntOpenHashMap lastVisit = new Int2IntOpenHashMap(path.size());
        for (int i = 0; i < path.size(); i++) {
            lastVisit.put(path.getInt(i), i);
        }
        IntArrayList simple = new IntArrayList(lastVisit.size());
        for (int i = 0; i < path.size(); i = lastVisit.get(path.getInt(i)) + 1) {
            simple.add(path.getInt(i));
        }
        return simple;
    }

    private void push(long sender, int receiverSlot) {
        senders.add(sender);
        receivers.add(receiverSlot);
    }

    private void unpackAll() {
        while (!senders.isEmpty()) {
            unpack(senders.popLong(), receivers.popInt());
        }
    }

    private void unpack(long sender, int to) {
        LevelView level = levels.level(Place.level(sender));
        Fold fold = level.folds().get(Place.fold(sender));
        int from = Place.slot(sender);
        int first = vertexIn(level, fold, from);
        int last = vertexIn(level, fold, to);
        boolean hasRelay = first == Layers.NO_VERTEX || last == Layers.NO_VERTEX;
        double weight = fold.weight(from, to, algebra.zero());
        if (!hasRelay && Math.min(from, to) < fold.folded() && bestEdge(Place.level(sender), first, last) == weight) {
            takeBestEdge();
            return;
        }
        int middle = earliestMiddle(fold, from, to, weight);
        if (middle != NO_MIDDLE) {
            push(sender - from + middle, to);
            push(sender, middle);
        } else if (!hasRelay) {
            throw new IllegalStateException(
                    "no path has the weight " + weight + " of an entry of subgraph " + fold.number());
        } else if (last != Layers.NO_VERTEX) {
            // This is the second half of the edge that a relay stands on.
            path.add(last);
        }
    }

    private static int vertexIn(LevelView level, Fold fold, int slot) {
        return slot < fold.folded() ? fold.subgraph().vertex(slot) : level.vertexOfHost(fold.host(slot));
    }

    private int earliestMiddle(Fold fold, int from, int to, double weight) {
        SparseRows first = fold.entries(true).earlier();
        SparseRows second = fold.entries(false).earlier();
        int other = second.start(to);
        int otherEnd = second.end(to);
        for (int entry = first.start(from); entry < first.end(from); entry++) {
            while (other < otherEnd && second.column(other) < first.column(entry)) {
                other++;
            }
            if (other < otherEnd
                    && second.column(other) == first.column(entry)
                    && algebra.times(first.weight(entry), second.weight(other)) == weight) {
                return first.column(entry);
            }
        }
        return NO_MIDDLE;
    }

    /** Returns the weight of the best edge between two vertices of a level's graph. It is an edge of the graph below, or else a shortcut there. */
    private double bestEdge(int level, int sender, int receiver) {
        if (level == 0) {
            bestSender = Place.NONE;
            bestReceiver = receiver;
            return graph.weights().between(sender, receiver, graph.view(), algebra);
        }
        LevelView below = levels.level(level - 1);
        int from = below.vertexOfHost(sender);
        int to = below.vertexOfHost(receiver);
        double best =
                from == Layers.NO_VERTEX || to == Layers.NO_VERTEX ? algebra.zero() : bestEdge(level - 1, from, to);
        int[] proxies = below.proxies().of(sender);
        for (int i = 0; i < proxies.length; i += 2) {
            Fold fold = below.folds().get(proxies[i]);
            int slot = below.proxies().slotIn(fold, receiver);
            double weight = slot < 0 ? algebra.zero() : fold.weight(proxies[i + 1], slot, algebra.zero());
            if (algebra.improves(weight, best)) {
                best = weight;
                bestSender = Place.of(level - 1, fold.number()) + proxies[i + 1];
                bestReceiver = slot;
            }
        }
        return best;
    }

    private void takeBestEdge() {
        if (bestSender == Place.NONE) {
            path.add(bestReceiver);
        } else {
            push(bestSender, bestReceiver);
        }
    }
}
