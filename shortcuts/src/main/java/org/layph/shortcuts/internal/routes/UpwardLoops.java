package org.layph.shortcuts.internal.routes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.layph.core.internal.store.Growth;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.SparseRows;
import org.layph.shortcuts.internal.levels.Hierarchy;
import org.layph.shortcuts.internal.levels.LevelView;

/** The loops of {@link UpwardSearch}. The class is copied for each algebra. */
final class UpwardLoops extends UpwardSearch {
    private static final int END_OF_CHAIN = -1;

    private final double zero;
    private final SearchFront spare = new SearchFront();

    /** The weights by slot in the fold that is being swept. Between sweeps all are zero. */
    private double[] forward = {};

    private double[] backward = {};

    /** The front's internal vertices, as a linked list for each subgraph in {@link #reached}. */
    private int[] firstInSubgraph = {};

    private int[] nextInSubgraph = {};
    private final IntArrayList reached = new IntArrayList();

    UpwardLoops(Algebra algebra) {
        super(algebra);
        zero = algebra.zero();
    }

    @Override
    SearchFront climb(Hierarchy levels, SearchFront ends) {
        best = zero;
        meeting = Place.NONE;
        forwardSpace.size = 0;
        backwardSpace.size = 0;
        SearchFront from = ends;
        SearchFront to = spare;
        for (int level = 0; level < levels.count(); level++) {
            to.size = 0;
            cross(level, levels.level(level), from, to);
            SearchFront done = from;
            from = to;
            to = done;
        }
        return from;
    }

    private void cross(int level, LevelView layers, SearchFront from, SearchFront to) {
        firstInSubgraph = Growth.ensure(firstInSubgraph, layers.folds().size(), END_OF_CHAIN);
        nextInSubgraph = IntArrays.grow(nextInSubgraph, from.size);
        for (int i = 0; i < from.size; i++) {
            int subgraph = layers.subgraphOf(from.vertices[i]);
            if (subgraph == Layers.UPPER) {
                to.add(layers.position(from.vertices[i]), from.forward[i], from.backward[i]);
            } else {
                if (firstInSubgraph[subgraph] == END_OF_CHAIN) {
                    reached.add(subgraph);
                }
                nextInSubgraph[i] = firstInSubgraph[subgraph];
                firstInSubgraph[subgraph] = i;
            }
        }
        while (!reached.isEmpty()) {
            Fold fold = layers.folds().get(reached.popInt());
            sweep(fold, enter(fold, layers, from), Place.of(level, fold.number()));
            leave(fold, to);
        }
    }

    /** Puts the front's weights into the fold's slots, and returns the first of those slots. */
    private int enter(Fold fold, LevelView layers, SearchFront from) {
        forward = Growth.ensure(forward, fold.size(), zero);
        backward = Growth.ensure(backward, fold.size(), zero);
        int first = fold.folded();
        for (int i = firstInSubgraph[fold.number()]; i != END_OF_CHAIN; i = nextInSubgraph[i]) {
            int slot = layers.position(from.vertices[i]);
            forward[slot] = algebra.aggregate(forward[slot], from.forward[i]);
            backward[slot] = algebra.aggregate(backward[slot], from.backward[i]);
            first = Math.min(first, slot);
        }
        firstInSubgraph[fold.number()] = END_OF_CHAIN;
        return first;
    }

    private void sweep(Fold fold, int first, long firstPlace) {
        SparseRows out = fold.entries(true).later();
        SparseRows in = fold.entries(false).later();
        for (int slot = nextReached(first, fold.folded());
                slot < fold.folded();
                slot = nextReached(slot + 1, fold.folded())) {
            double fromSource = forward[slot];
            double toTarget = backward[slot];
            forward[slot] = zero;
            backward[slot] = zero;
            double through = algebra.times(fromSource, toTarget);
            if (algebra.improves(through, best)) {
                best = through;
                meeting = firstPlace + slot;
                meetingForward = fromSource;
                meetingBackward = toTarget;
            }
            // No edge improves a path, so a side that is already no better than the best path can stop.
            if (algebra.improves(fromSource, best)) {
                forwardSpace.add(firstPlace + slot, fromSource);
                relax(out, slot, fromSource, forward);
            }
            if (algebra.improves(toTarget, best)) {
                backwardSpace.add(firstPlace + slot, toTarget);
                relax(in, slot, toTarget, backward);
            }
        }
    }

    private int nextReached(int from, int to) {
        double[] first = forward;
        double[] second = backward;
        double none = zero;
        int slot = from;
        while (slot < to && first[slot] == none && second[slot] == none) {
            slot++;
        }
        return slot;
    }

    private void relax(SparseRows rows, int slot, double weight, double[] weights) {
        int start = rows.start(slot);
        int end = rows.end(slot);
        for (int i = start; i < end; i++) {
            int other = rows.column(i);
            weights[other] = algebra.aggregate(weights[other], algebra.times(weight, rows.weight(i)));
        }
        steps += end - start;
    }

    private void leave(Fold fold, SearchFront to) {
        for (int slot = nextReached(fold.folded(), fold.size());
                slot < fold.size();
                slot = nextReached(slot + 1, fold.size())) {
            to.add(fold.host(slot), forward[slot], backward[slot]);
            forward[slot] = zero;
            backward[slot] = zero;
        }
    }

    @Override
    void join(double weight, int[] cells, double[] weights, int count, double[] row) {
        for (int i = 0; i < count; i++) {
            row[cells[i]] = algebra.aggregate(row[cells[i]], algebra.times(weight, weights[i]));
        }
    }
}
