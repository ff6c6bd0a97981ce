package org.layph.shortcuts.internal.elimination;

import java.util.List;
import java.util.function.IntConsumer;
import org.layph.core.internal.flat.Kernels;
import org.layph.core.internal.flat.TransferBound;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.LayerChanges;
import org.layph.layering.internal.Layers;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The shortcuts of a sum, kept current by rank-one updates. An edge between two subgraphs stays loose, and so may an
 * edge whose host had no proxy when the subgraph was folded. Such edges add no shortcuts.
 */
public final class SumShortcuts extends Shortcuts {
    /** In a fold's edits, the receiver of an edit that gives the sender a new factor. */
    static final int NEW_FACTOR = -1;

    /**
     * The number of roundings that a fold may accumulate for each unit of tolerance. Their error then stays below a
     * hundredth of the tolerance, with a safety factor of eight.
     */
    private static final double ROUNDING_ERROR_PER_TOLERANCE = 0.01 / (8 * 2e-16);

    /** A rank-one update takes roughly this many steps. */
    private static final int STEPS_PER_EDIT = 3000;

    /** A listener that is called just after each rank-one update, on the thread that made the update. */
    @FunctionalInterface
    public interface Follower {
        void follow(Fold fold, RankOneUpdate update);
    }

    private final SumUpperLists upper;
    private final TransferBound bound;
    private final SumUpkeep[] upkeeps;
    private final boolean allowsLoose;
    private final boolean readsDegree;
    private final double mostRoundingError;
    private Follower follower = (fold, update) -> {};

    /** The outcome of each edited fold's edits, in the order of the edited folds. */
    private SumUpkeep.Outcome[] outcomes = {};

    SumShortcuts(Layers layers, VertexProgram program, Traits traits, Context context, boolean allowsLoose) {
        super(layers, program, traits, Algebra.SUM_TIMES, context.workers());
        this.allowsLoose = allowsLoose;
        readsDegree = traits.reads().degree();
        mostRoundingError = ROUNDING_ERROR_PER_TOLERANCE * context.tolerance();
        bound = new TransferBound(view, Kernels.sums(program, traits.reads(), view, workers), traits.reads());
        for (int vertex = 0; vertex < view.limit(); vertex++) {
            inspect(vertex);
        }
        upper = new SumUpperLists(layers, view, edgeWeights, readsDegree, folds, proxies, bound);
        upkeeps = new SumUpkeep[workers.threads()];
        for (int worker = 0; worker < upkeeps.length; worker++) {
            upkeeps[worker] = new SumUpkeep(upper);
        }
    }

    @Override
    public SumUpperLists upper() {
        return upper;
    }

    @Override
    public SumSweeps newSweeps() {
        return new SumSweeps(loose);
    }

    public void setFollower(Follower value) {
        follower = value;
    }

    @Override
    public void update(LayerChanges changes) {
        upper.beginBatch();
        route(changes);
        if (!changes.replaced().isEmpty()) {
            changes.raised().forEach(vertex -> upper.startHost(layers.position(vertex)));
            changes.lowered().values().forEach(upper::rescale);
        }
        IndexSet senders = view.changedSenders();
        for (int i = 0; i < senders.size(); i++) {
            inspect(senders.get(i));
            if (readsDegree) {
                rescale(senders.get(i));
            }
        }
        updateInPlace();
        refold();
        upper.finishBatch();
    }

    /** Includes a sender in the transfer bound. A pinned host has edges in other parts, so Spark's driver bounds it. */
    private void inspect(int sender) {
        if (!layers.isPinned(sender)) {
            bound.inspect(sender);
        }
    }

    /**
     * Returns the sum of the absolute weights of a vertex's edges in the algebra, and tells the bound if any is
     * negative.
     */
    public double absoluteOutWeight(int sender) {
        double total = 0;
        for (Adjacency lists : view.forward()) {
            for (int i = 0; i < lists.size(sender); i++) {
                double weight = edgeWeights.of(sender, lists.neighbour(sender, i), lists.weight(sender, i));
                total += Math.abs(weight);
                bound.include(0, weight >= 0);
            }
        }
        return total;
    }

    @Override
    public void forEachChangedSender(IntConsumer sender) {
        super.forEachChangedSender(sender);
        upper.changedSenders().forEach(sender);
    }

    @Override
    double mostEdits(Fold fold) {
        return Math.min(super.mostEdits(fold), mostRoundingError / fold.factorGrowth - fold.roundingError);
    }

    @Override
    void routeWithin(Fold fold, int from, int to, double oldWeight, double newWeight) {
        if (!allowsLoose || Math.max(from, to) < fold.builtSize) {
            edit(fold, from, to, oldWeight, newWeight);
            return;
        }
        if (!Double.isNaN(oldWeight)) {
            remove(loose.find(fold, from, fold, to, oldWeight));
        }
        if (!Double.isNaN(newWeight)) {
            loose.add(fold, from, fold, to, newWeight, false);
        }
    }

    @Override
    void routeBetween(int sender, int receiver, double oldWeight, double newWeight) {
        if (!Double.isNaN(oldWeight) && staysFolded(sender, receiver)) {
            remove(findLoose(sender, receiver, oldWeight));
        }
        if (!Double.isNaN(newWeight) && staysFolded(sender, receiver)) {
            loosen(sender, receiver, newWeight);
        }
    }

    private void remove(int looseEdge) {
        if (looseEdge == LooseEdges.NONE) {
            throw new IllegalStateException("the loose edges have lost an edge of the graph");
        }
        loose.remove(looseEdge);
    }

    @Override
    void beforeFolding(List<Fold> gone) {
        // A sum has no relays, so a replaced fold leaves nothing to clean up.
    }

    private void rescale(int vertex) {
        int position = layers.position(vertex);
        if (!layers.isHost(vertex)) {
            if (!refolded.contains(layers.subgraphOf(vertex))) {
                edit(foldOf(vertex), position, NEW_FACTOR, EdgeChanges.NO_EDGE, edgeWeights.senderFactor(vertex));
            }
        } else if (upper.rescale(position)) {
            int[] own = proxies.of(position);
            for (int i = 0; i < own.length; i += 2) {
                Fold fold = folds.get(own[i]);
                fold.noteFactor(own[i + 1], upper.oldFactor(position), upper.outWeight(position));
                refoldIfInexact(fold);
            }
        }
    }

    private void refoldIfInexact(Fold fold) {
        if (!(fold.roundingError * fold.factorGrowth <= mostRoundingError)) {
            refolded.add(fold.number());
        }
    }

    private void updateInPlace() {
        if (outcomes.length < edited.size()) {
            outcomes = new SumUpkeep.Outcome[2 * edited.size()];
        }
        for (SumUpkeep upkeep : upkeeps) {
            upkeep.beginBatch();
        }
        workers.forEach(edited.size(), (long) STEPS_PER_EDIT * view.changes().size(), this::updateInPlace);
        long differences = 0;
        for (SumUpkeep upkeep : upkeeps) {
            activations += upkeep.activations();
            differences += upkeep.differences();
        }
        for (int index = 0; index < edited.size(); index++) {
            Fold fold = folds.get(edited.get(index));
            outcomes[index].tellUpperLayer();
            refoldIfInexact(fold);
            noteFillInGrowth(fold);
        }
        // Each thread adds to the arcs of its own senders, in the order of the folds, so timing changes no rounding.
        int shares = differences < 10 * STEPS_PER_EDIT ? 1 : upkeeps.length;
        workers.forEach(shares, differences, (share, worker) -> {
            for (int index = 0; index < edited.size(); index++) {
                outcomes[index].addDifferences(share, shares);
            }
        });
    }

    private void updateInPlace(int index, int worker) {
        outcomes[index] = upkeeps[worker].followEdits(folds.get(edited.get(index)), follower);
    }
}
