package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.FoldEdges;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.SparseRows;
import org.layph.shortcuts.internal.levels.Levels;

/**
 * Turns entries and shortcuts of any level into the edges of the graph that they stand for.
 *
 * <p>No entry remembers how it came about. Its weight is that of an edge of its level's graph, or of two entries through an earlier slot,
 * and is exactly equal, since it came of the same operation. The edge or else the earliest slot is taken, so that no vertex comes twice within one entry even where all paths tie.
 */
final class Unpacking {
    private final Levels levels;
    private final Algebra algebra;

    /** The entries that are still to be unpacked, the next on top: each as the place of its sender, and its receiver's slot. */
    private final LongArrayList senders = new LongArrayList();

    private final IntArrayList receivers = new IntArrayList();
    private final IntArrayList path = new IntArrayList();

    /** Starts a path at a vertex of the graph. */
    Unpacking(Levels levels, int source) {
        this.levels = levels;
        algebra = levels.get(0).algebra();
        path.add(source);
    }

    /** Extends the path by an entry of a fold. */
    void appendEntry(long sender, int receiverSlot) {
        push(sender, receiverSlot);
        unpackAll();
    }

    /** Extends the path by the best arc between two hosts of the core. */
    void appendArc(int sender, int receiver) {
        pushArc(levels.count() - 1, sender, receiver);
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
        int level = Place.level(sender);
        int from = Place.slot(sender);
        FoldEdges edges = levels.get(level).edges();
        Fold fold = levels.get(level).folds().get(Place.fold(sender));
        double weight = fold.weight(from, to, algebra.zero());
        if (Math.min(from, to) < fold.folded() && edges.weight(fold, from, to) == weight) {
            pushEdge(level, edges.vertexIn(fold, from), edges.vertexIn(fold, to));
        } else {
            int middle = earliestMiddle(fold, from, to, weight);
            push(sender - from + middle, to);
            push(sender, middle);
        }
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
        throw new IllegalStateException(
                "no path has the weight " + weight + " of an entry of subgraph " + fold.number());
    }

    /** Follows an edge of a level's graph. A relay is no vertex, so the path leaves it out. */
    private void pushEdge(int level, int sender, int receiver) {
        if (level > 0) {
            pushArc(level - 1, sender, receiver);
        } else if (receiver != Layers.NO_VERTEX) {
            path.add(receiver);
        }
    }

    /** Follows the best of the edges and shortcuts between two hosts of a level. */
    private void pushArc(int level, int sender, int receiver) {
        PathShortcuts shortcuts = levels.get(level);
        int from = shortcuts.layers().vertexOfHost(sender);
        int to = shortcuts.layers().vertexOfHost(receiver);
        double best = from == Layers.NO_VERTEX || to == Layers.NO_VERTEX
                ? algebra.zero()
                : shortcuts.edges().weight(from, to);
        long bestSender = Place.NONE;
        int bestReceiver = 0;
        int[] proxies = shortcuts.proxies().of(sender);
        for (int i = 0; i < proxies.length; i += 2) {
            Fold fold = shortcuts.folds().get(proxies[i]);
            int slot = shortcuts.proxies().slotIn(fold, receiver);
            double weight = slot < 0 ? algebra.zero() : fold.weight(proxies[i + 1], slot, algebra.zero());
            if (algebra.improves(weight, best)) {
                best = weight;
                bestSender = Place.of(level, fold.number()) + proxies[i + 1];
                bestReceiver = slot;
            }
        }
        if (bestSender == Place.NONE) {
            pushEdge(level, from, to);
        } else {
            push(bestSender, bestReceiver);
        }
    }
}
