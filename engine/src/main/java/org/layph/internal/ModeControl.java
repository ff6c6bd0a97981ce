package org.layph.internal;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Effort;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.BatchPhase;
import org.layph.core.internal.run.Stopwatch;
import org.layph.core.internal.store.GraphView;
import org.layph.internal.auto.BatchCost;
import org.layph.internal.auto.ModeChoice;
import org.layph.internal.auto.RunMode;

/** Supplies one family's {@link ModeChoice} with measured costs, the free memory and finished divisions. */
final class ModeControl {
    /** The approximate cost of reading one update, measured in activations. */
    private static final double ACTIVATIONS_PER_UPDATE = 2;

    private final List<QueryState> queries;
    private final GraphView view;
    private final SharedLayers layers;
    private final ModeChoice choice;
    private final boolean sum;

    ModeControl(
            List<QueryState> queries,
            Traits traits,
            GraphView view,
            RunMode wanted,
            SharedLayers layers,
            Consumer<String> notices) {
        this.queries = queries;
        this.view = view;
        this.layers = layers;
        sum = traits.aggregate() == Aggregate.SUM;
        choice = new ModeChoice(wanted, traits, view, notices);
    }

    RunMode mode() {
        return choice.mode();
    }

    boolean wantsLayers() {
        return choice.wantsLayers();
    }

    void resumeIn(RunMode saved) {
        choice.resumeIn(saved);
    }

    void ruleOutLayers(String cause) {
        choice.ruleOutLayers(cause);
    }

    void checkMemory() {
        choice.checkMemory(layers.bytesNeeded(view, sum), layers.bytesAvailable());
    }

    /** Chooses the mode for a batch that the graph has just applied. */
    void decide(Batch batch, StreamProgress progress, Stopwatch clock) {
        if (choice.wantsLayers()) {
            askForLayers(progress, clock);
            clock.lap(BatchPhase.LAYERING);
        }
        choice.expect(batch.updates(), queries.size(), () -> view.changes().removals());
    }

    private void askForLayers(StreamProgress progress, Stopwatch clock) {
        if (queries.stream().allMatch(QueryState::needsRounds)) {
            choice.ruleOutLayers("it runs round by round");
            return;
        }
        checkMemory();
        try {
            if (choice.wantsLayers()) {
                layers.divide(progress.longestWait(), clock).ifPresent(choice::offerLayers);
            }
        } catch (ExecutionException failure) {
            // The division works on a copy, so running out of memory there has harmed nothing.
            if (!(failure.getCause() instanceof OutOfMemoryError)) {
                throw new IllegalStateException("dividing the graph failed", failure);
            }
            choice.ruleOutLayers("there is not enough memory to divide the graph");
        }
    }

    void observeFirst(long nanos, Effort effort) {
        choice.observeFirst((double) nanos, (double) effort.activations());
    }

    /** Records the cost of a batch in which no query changed engines. */
    void observe(Batch batch, long nanos, long upkeepNanos, StreamProgress progress) {
        double activations = 0;
        double fromScratch = 0;
        for (QueryState query : queries) {
            activations += (double) query.values().effort().activations() + ACTIVATIONS_PER_UPDATE * batch.updates();
            fromScratch += query.activationsFromScratch(view.arcs());
        }
        choice.observe(
                new BatchCost(batch.updates(), queries.size(), (double) nanos, (double) upkeepNanos, activations),
                fromScratch,
                progress.remainingUpdates());
    }
}
