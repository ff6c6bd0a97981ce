package org.layph.internal.auto;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.store.Topology;
import org.layph.program.Policy;

/**
 * Chooses a family's mode. Under AUTO it starts flat, asks for layers once the measured batches say that they will repay
 * their building, and leaves them if they then lose. It reads no clock: it is told what each batch cost.
 */
public final class ModeChoice {
    private static final double LARGEST_USEFUL_UPPER_SHARE = 0.35;
    private static final double MEGABYTE = 1 << 20;

    /** The work of a search is far more uneven than that of a sum, so it is watched for longer. */
    private static final int BATCHES_OF_SEARCH = 4;

    private static final int BATCHES_OF_SUM = 2;

    /** Each time that layers disappoint, the next ones must promise this many times as much. */
    private static final double DISTRUST = 4;

    private final boolean automatic;
    private final boolean search;
    private final Topology graph;
    private final int fewestBatches;
    private final LayerCosts costs;

    private final Consumer<String> notices;
    private final RestartChoice restarts = new RestartChoice();
    private RunMode mode;
    private boolean layerable;
    private boolean wantsLayers;
    private Savings savings;
    private CostComparison onLayers = new CostComparison();
    private @Nullable BatchCost typicalFlat;

    /** The multiple of their building that layers must promise to save. */
    private double requiredReturn = 1;

    /** Starts in the wanted mode, or flat. The graph is read for its present size only. */
    public ModeChoice(RunMode wanted, Traits traits, Topology graph, Consumer<String> notices) {
        this.notices = notices;
        automatic = wanted == RunMode.AUTO;
        this.graph = graph;
        search = traits.policy() == Policy.MP;
        costs = new LayerCosts(graph, search);
        fewestBatches = search ? BATCHES_OF_SEARCH : BATCHES_OF_SUM;
        savings = new Savings(fewestBatches);
        layerable = traits.canBeLayered();
        mode = automatic ? RunMode.FLAT : wanted;
        if (!layerable && (automatic || mode == RunMode.LAYERED)) {
            ruleOutLayers(traits.remark().isEmpty() ? "it runs round by round" : traits.remark());
        }
    }

    /** The mode for the next batch, as far as is known. */
    public RunMode mode() {
        return mode;
    }

    /** Whether the graph should be divided, for {@link #offerLayers}. */
    public boolean wantsLayers() {
        return wantsLayers;
    }

    /** For a saved query: goes on in the mode that it was in, if the choice is the engine's. */
    public void resumeIn(RunMode saved) {
        if (automatic && layerable && saved == RunMode.LAYERED) {
            mode = saved;
        }
    }

    /** Hears of the first computation of a query without layers. */
    public void observeFirst(double nanos, double activations) {
        costs.noteFirstComputation(nanos, activations);
    }

    /**
     * Hears of a batch that is about to run.
     *
     * @param lostArcs counts the arcs that it has removed or reweighed
     */
    public void expect(int updates, int queries, LongSupplier lostArcs) {
        if (automatic && mode == RunMode.LAYERED && costs.isHuge(updates)) {
            leaveLayers("a batch of " + updates + " updates would rebuild most shortcuts");
        }
        if (automatic
                && search
                && mode == RunMode.FLAT
                && restarts.undoesSearch(updates, queries, lostArcs, graph.arcs())) {
            announce(RunMode.RESTART, "a batch of " + updates + " updates undoes most of the search");
        }
    }

    /** Hears of the bytes that layers would need, and of those that the heap has for them. */
    public void judgeMemory(double needed, double available) {
        if (needed > available) {
            String cause =
                    "layers need about " + (long) Math.ceil((needed - available) / MEGABYTE) + " MB more heap (-Xmx)";
            if (automatic) {
                ruleOutLayers(cause);
            } else {
                notices.accept("may run out of memory: " + cause);
            }
        }
    }

    /** Moves to the layers that were wanted, unless their upper layer keeps too large a share of the graph. */
    public void offerLayers(double upperShare) {
        String share = Math.round(100 * upperShare) + "% of the graph";
        if (upperShare > LARGEST_USEFUL_UPPER_SHARE) {
            requiredReturn *= DISTRUST;
            leaveLayers(share + " would stay on the upper layer");
        } else {
            typicalFlat = savings.meanBatch();
            move(
                    RunMode.LAYERED,
                    String.format(
                            Locale.ROOT,
                            "without layers a batch took %.2f ms, and the upper layer keeps %s",
                            typicalFlat.nanos() / 1e6,
                            share));
        }
    }

    public void ruleOutLayers(String cause) {
        layerable = false;
        move(RunMode.FLAT, cause);
    }

    /**
     * Takes in a batch that ran in the present mode.
     *
     * @param activationsFromScratch what computing from scratch would take; infinite if that is never faster
     * @param remainingUpdates how many are still to come, if that is known
     */
    public void observe(BatchCost batch, double activationsFromScratch, OptionalLong remainingUpdates) {
        if (!automatic) {
            return;
        }
        if (mode == RunMode.LAYERED) {
            onLayers.enter(batch.nanos(), costs.withoutLayers(batch, typicalFlat), costs.building());
            if (onLayers.hasLost(costs.building() / 2)) {
                leaveLayers("on the layers " + onLayers.figures());
            }
            return;
        }
        if (layerable && !wantsLayers) {
            weighLayers(batch, remainingUpdates);
        }
        Optional<String> figures =
                mode == RunMode.FLAT ? restarts.afterFlat(batch, activationsFromScratch) : restarts.afterRestart(batch);
        if (figures.isPresent()) {
            announce(
                    mode == RunMode.FLAT ? RunMode.RESTART : RunMode.FLAT,
                    (mode == RunMode.FLAT ? "incrementally " : "from scratch ") + figures.get());
        }
    }

    /** After a disappointment only what has really been lost counts, so that a long stream cannot make the mode swing. */
    private void weighLayers(BatchCost batch, OptionalLong remainingUpdates) {
        BatchCost steady = costs.steady(batch);
        savings.enter(steady, costs.saving(steady));
        double forecast = savings.forecast(remainingUpdates);
        if (requiredReturn > 1) {
            forecast = Math.min(forecast, savings.forecast(OptionalLong.empty()));
        }
        wantsLayers = forecast > requiredReturn * costs.building();
    }

    private void leaveLayers(String cause) {
        requiredReturn *= DISTRUST;
        move(RunMode.FLAT, cause);
    }

    private void move(RunMode target, String cause) {
        wantsLayers = false;
        savings = new Savings(fewestBatches);
        onLayers = new CostComparison();
        announce(target, cause);
    }

    private void announce(RunMode target, String cause) {
        mode = target;
        String how = target == RunMode.RESTART ? "from scratch" : target.name().toLowerCase(Locale.ROOT);
        notices.accept("runs " + how + ": " + cause);
    }
}
