package org.layph.internal.auto;

import java.util.Optional;
import java.util.function.LongSupplier;

/** Chooses between repairing a result and computing it again, for queries that are not on the layers. */
final class RestartChoice {
    /** The time per activation of a search from scratch, as a share of the time per activation of a repair. */
    private static final double FRESH_SEARCH = 0.75;

    /** A batch with fewer activations than this is too short for its time or its mode to matter. */
    private static final double LEAST_ACTIVATIONS = 50_000;

    /** Switching modes is free, so a loss of only this share of one restart's time triggers a switch. */
    private static final double LOSS_TO_MOVE = 0.25;

    /** The flat engine's past gains offset later losses by at most the time of this number of restarts. */
    private static final double RESTARTS_OF_CREDIT = 3;

    /** The initial fading: the share by which each restart lowers the estimated cost of flat, until it is retried. */
    private static final double FIRST_DECAY = 0.04;

    /** A search must find most values again if a batch removes or reweighs at least 1/EDGES_PER_LOSS of the arcs. */
    private static final int EDGES_PER_LOSS = 100;

    /** The assumed cost of repairing a search after such a large batch, as a multiple of the cost of a restart. */
    private static final double PRESUMED_MULTIPLE = 1.5;

    private CostComparison comparison = new CostComparison();
    private boolean hasRestarted;

    /** The current fading share. It halves with each switch to restarting, so that failed retries get rarer. */
    private double decay = FIRST_DECAY;

    /** The batch that last caused restarting. Its {@code nanos} holds flat's cost as a multiple of a restart's. */
    private BatchCost restartedAt = new BatchCost(1, 1, 1, 0, 0);

    private double confidence = 1;
    private double lastMultiple;

    /**
     * Switches to restarting and returns true if the batch removes enough arcs to undo most of a search. This guess
     * applies only before the first restart; afterwards only measurements count.
     */
    boolean undoesSearch(int updates, int queries, LongSupplier lostArcs, long arcs) {
        if (hasRestarted
                || (double) arcs * queries < LEAST_ACTIVATIONS
                || lostArcs.getAsLong() * EDGES_PER_LOSS < arcs) {
            return false;
        }
        beginRestarting(updates, queries, PRESUMED_MULTIPLE);
        comparison = new CostComparison();
        return true;
    }

    private void beginRestarting(int updates, int queries, double multiple) {
        restartedAt = new BatchCost(updates, queries, multiple, 0, 0);
        hasRestarted = true;
        confidence = 1;
        decay /= 2;
    }

    /**
     * Records a batch that ran flat. If restarting is now the better mode, returns the figures that show it.
     *
     * @param activationsFromScratch infinite if computing from scratch is never faster
     */
    Optional<String> afterFlat(BatchCost batch, double activationsFromScratch) {
        double multiple = batch.activations() / Math.max(1, activationsFromScratch) / FRESH_SEARCH;
        // Two batches in a row must be costly, since one deletion near a source says nothing of the next batch.
        double twice = Math.min(multiple, lastMultiple);
        lastMultiple = batch.activations() < LEAST_ACTIVATIONS ? 0 : multiple;
        if (multiple == 0) {
            return Optional.empty();
        }
        double restart = batch.nanos() / multiple;
        comparison.record(batch.nanos(), restart, RESTARTS_OF_CREDIT * restart);
        if (twice <= 1 || !comparison.hasLost(LOSS_TO_MOVE * restart)) {
            return Optional.empty();
        }
        beginRestarting(batch.updates(), batch.queries(), Math.min(twice, comparison.multiple()));
        return close();
    }

    /** Records a batch that ran from scratch. If flat is now the better mode, returns the figures that show it. */
    Optional<String> afterRestart(BatchCost batch) {
        double multiple = restartedAt.nanosFor(batch) * restartedAt.queries() / Math.max(1, batch.queries());
        comparison.record(batch.nanos(), confidence * multiple * batch.nanos(), 0);
        confidence *= 1 - decay;
        return comparison.hasLost(LOSS_TO_MOVE * batch.nanos()) ? close() : Optional.empty();
    }

    private Optional<String> close() {
        String figures = comparison.figures();
        comparison = new CostComparison();
        lastMultiple = 0;
        return Optional.of(figures);
    }
}
