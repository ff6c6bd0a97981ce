package org.layph.internal.auto;

import java.util.Optional;
import java.util.function.LongSupplier;

/** Chooses between repairing a result and computing it again, for queries that are not on the layers. */
final class RestartChoice {
    /** A search from scratch takes this share of the time for each activation that a repair takes. */
    private static final double FRESH_SEARCH = 0.75;

    /** A batch with fewer activations is over so soon that neither its time nor its mode matters. */
    private static final double LEAST_ACTIVATIONS = 50_000;

    /** Moving costs nothing, so it takes a loss of only this share of a restart. */
    private static final double LOSS_TO_MOVE = 0.25;

    /** The flat engine's gains are carried forward up to so many restarts. */
    private static final double RESTARTS_OF_CREDIT = 3;

    /** What is known of the flat engine fades by this share with each restart, so that it gets another try. */
    private static final double FIRST_FADING = 0.04;

    /** A search whose graph loses or reweighs one edge in so many has to find most values again. */
    private static final int EDGES_PER_LOSS = 100;

    /** What repairing it is then taken to cost, as a multiple of a restart. */
    private static final double PRESUMED_MULTIPLE = 1.5;

    private CostComparison comparison = new CostComparison();
    private boolean hasRestarted;

    /** Halves with each move to restarting, so that tries which fail become ever rarer. */
    private double fading = FIRST_FADING;

    /** The batch that last led to restarting, with flat's cost as a multiple of a restart in place of its time. */
    private BatchCost restartedAt = new BatchCost(1, 1, 1, 0, 0);

    private double confidence = 1;
    private double lastMultiple;

    /** Whether a batch is a reason to restart a search before anything is measured. Afterwards only measurements count. */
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
        fading /= 2;
    }

    /**
     * Takes in a batch that ran flat, and returns the figures that speak for restarting, if they do.
     *
     * @param activationsFromScratch infinite if computing from scratch is never faster
     */
    Optional<String> afterFlat(BatchCost batch, double activationsFromScratch) {
        double multiple = batch.activations() / Math.max(1, activationsFromScratch) / FRESH_SEARCH;
        // One deletion near a source can undo everything, and says nothing of the next batch.
        double twice = Math.min(multiple, lastMultiple);
        lastMultiple = batch.activations() < LEAST_ACTIVATIONS ? 0 : multiple;
        if (multiple == 0) {
            return Optional.empty();
        }
        double restart = batch.nanos() / multiple;
        comparison.enter(batch.nanos(), restart, RESTARTS_OF_CREDIT * restart);
        if (twice <= 1 || !comparison.hasLost(LOSS_TO_MOVE * restart)) {
            return Optional.empty();
        }
        beginRestarting(batch.updates(), batch.queries(), Math.min(twice, comparison.multiple()));
        return close();
    }

    /** Takes in a batch that ran from scratch, and returns the figures that speak for the flat engine, if they do. */
    Optional<String> afterRestart(BatchCost batch) {
        double multiple = restartedAt.nanosFor(batch) * restartedAt.queries() / Math.max(1, batch.queries());
        comparison.enter(batch.nanos(), confidence * multiple * batch.nanos(), 0);
        confidence *= 1 - fading;
        return comparison.hasLost(LOSS_TO_MOVE * batch.nanos()) ? close() : Optional.empty();
    }

    private Optional<String> close() {
        String figures = comparison.figures();
        comparison = new CostComparison();
        lastMultiple = 0;
        return Optional.of(figures);
    }
}
