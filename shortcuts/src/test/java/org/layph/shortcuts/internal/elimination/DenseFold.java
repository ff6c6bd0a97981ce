package org.layph.shortcuts.internal.elimination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;

/** A subgraph folded afresh from the graph by the textbook's dense elimination, with the slots of a given fold. */
final class DenseFold {
    private final Shortcuts shortcuts;
    private final Algebra algebra;
    private final Fold fold;
    private final double[][] entries;
    private final double[] pivots;

    /** The edges that start here and belong in no entry, as text. */
    final List<String> looseEdges = new ArrayList<>();

    DenseFold(Shortcuts shortcuts, Fold fold, boolean newProxiesStayLoose) {
        this.shortcuts = shortcuts;
        this.fold = fold;
        algebra = shortcuts.algebra();
        entries = new double[fold.size()][fold.size()];
        Arrays.stream(entries).forEach(row -> Arrays.fill(row, algebra.zero()));
        pivots = new double[fold.folded()];
        GraphView view = shortcuts.view();
        for (Adjacency lists : view.forward()) {
            for (int sender = 0; sender < view.limit(); sender++) {
                for (int i = 0; i < lists.size(sender); i++) {
                    int receiver = lists.neighbour(sender, i);
                    add(
                            sender,
                            receiver,
                            shortcuts.edgeWeights.of(sender, receiver, lists.weight(sender, i)),
                            newProxiesStayLoose);
                }
            }
        }
        IntStream.range(0, fold.folded()).forEach(this::eliminate);
    }

    private void add(int sender, int receiver, double weight, boolean newProxiesStayLoose) {
        Layers layers = shortcuts.layers();
        boolean starts = layers.subgraphOf(sender) == fold.number();
        boolean ends = layers.subgraphOf(receiver) == fold.number();
        if (!starts && !ends) {
            return;
        }
        boolean crosses = starts != ends && !layers.isHost(sender) && !layers.isHost(receiver);
        if (crosses && algebra.isSum()) {
            if (starts) {
                looseEdges.add(layers.position(sender) + ">" + layers.subgraphOf(receiver) + ":"
                        + layers.position(receiver) + "=" + weight);
            }
            return;
        }
        int other = crosses ? shortcuts.relays.on(sender, receiver) : layers.position(starts ? receiver : sender);
        int from = starts ? layers.position(sender) : fold.findProxy(other);
        int to = ends ? layers.position(receiver) : fold.findProxy(other);
        assertThat(Math.min(from, to)).as("a slot for each end of an edge").isNotNegative();
        if (newProxiesStayLoose && Math.max(from, to) >= fold.builtSize) {
            looseEdges.add(from + ">" + fold.number() + ":" + to + "=" + weight);
        } else {
            entries[from][to] = algebra.aggregate(entries[from][to], crosses && ends ? algebra.unit() : weight);
        }
    }

    private void eliminate(int slot) {
        double factor = algebra.isSum()
                ? shortcuts.edgeWeights.senderFactor(fold.subgraph().vertex(slot))
                : 0;
        pivots[slot] = algebra.isSum() ? factor / (1 - factor * entries[slot][slot]) : algebra.unit();
        for (int from = slot + 1; from < fold.size(); from++) {
            for (int to = slot + 1; to < fold.size(); to++) {
                if (entries[from][slot] != algebra.zero() && entries[slot][to] != algebra.zero()) {
                    double through = algebra.times(algebra.times(entries[from][slot], pivots[slot]), entries[slot][to]);
                    entries[from][to] = algebra.aggregate(entries[from][to], through);
                }
            }
        }
    }

    double entry(int from, int to) {
        return entries[from][to];
    }

    void assertEqualsTheFold() {
        for (int from = 0; from < fold.size(); from++) {
            for (int to = 0; to < fold.size(); to++) {
                if (from != to || (algebra.isSum() && from >= fold.folded())) {
                    assertNear(algebra, stored(from, to), entries[from][to], "entry " + from + " -> " + to);
                }
            }
        }
        for (int slot = 0; algebra.isSum() && slot < fold.folded(); slot++) {
            assertNear(algebra, fold.pivots[slot], pivots[slot], "pivot " + slot);
            assertNear(algebra, fold.loops[slot], entries[slot][slot], "loop " + slot);
        }
    }

    private double stored(int from, int to) {
        boolean bySender = from < to || to >= fold.folded();
        SparseRows rows = bySender ? fold.rowsOf(fold.out, from, to) : fold.in.later();
        int entry = bySender ? rows.find(from, to) : rows.find(to, from);
        return entry < 0 ? algebra.zero() : rows.weight(entry);
    }

    static void assertNear(Algebra algebra, double actual, double expected, String what) {
        double allowed = algebra.isSum() ? 1e-11 * (1 + Math.abs(expected)) : 1e-14 * Math.abs(expected);
        if (actual != expected && !(Double.isFinite(expected) && Math.abs(actual - expected) <= allowed)) {
            fail(what + " is " + actual + ", but a fresh fold has " + expected);
        }
    }
}
