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
 * Chooses a family's mode. Under AUTO the family starts flat, asks for layers once the measured batches predict savings
 * above the cost of building, and leaves the layers if they prove slower. This class reads no clock: the caller reports
 * what each batch cost.
 */
public final class ModeChoice {
    private static final double LARGEST_USEFUL_UPPER_SHARE = 0.35;
    private static final double MEGABYTE = 1 << 20;

    /** A forecast for a search needs more batches than one for a sum, since a search's work varies far more. */
    private static final int BATCHES_OF_SEARCH = 4;

    private static final int BATCHES_OF_SUM = 2;

    /** The factor by which the required savings grow each time that layers are rejected or left. */
    private static final double BACKOFF_FACTOR = 4;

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

    /** Layers are built only if the forecast savings exceed this multiple of the cost of building them. */
    private double requiredReturn = 1;

    /** Starts in the wanted mode, or flat under AUTO. Only the current size of the graph is ever read. */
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

    /** The mode for the next batch, unless {@link #expect} changes it. */
    public RunMode mode() {
        return mode;
    }

    /** Whether the caller should divide the graph and then call {@link #offerLayers}. */
    public boolean wantsLayers() {
        return wantsLayers;
    }

    /** Restores the layered mode of a saved query, if the mode is automatic and layers are possible. */
    public void resumeIn(RunMode saved) {
        if (automatic && layerable && saved == RunMode.LAYERED) {
            mode = saved;
        }
    }

    /** Records the cost of a query's first computation without layers. */
    public void observeFirst(double nanos, double activations) {
        costs.noteFirstComputation(nanos, activations);
    }

    /**
     * Changes the mode if the batch that is about to run is too large for the current one.
     *
     * @param lostArcs counts the arcs that the batch has removed or reweighed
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

    /** Checks that layers fit in the heap. If not, AUTO rules them out, and any other mode gives a warning. */
    public void checkMemory(double needed, double available) {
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
            requiredReturn *= BACKOFF_FACTOR;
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
     * Records the cost of a batch that ran in the current mode, and changes the mode if another is cheaper.
     *
     * @param activationsFromScratch what computing from scratch would take; infinite if that is never faster
     * @param remainingUpdates the number of updates still to come, if known
     */
    public void observe(BatchCost batch, double activationsFromScratch, OptionalLong remainingUpdates) {
        if (!automatic) {
            return;
        }
        if (mode == RunMode.LAYERED) {
            onLayers.record(batch.nanos(), costs.withoutLayers(batch, typicalFlat), costs.building());
            if (onLayers.hasLost(costs.building() / 2)) {
                leaveLayers("on the layers " + onLayers.figures());
            }
            return;
        }
        if (layerable && !wantsLayers) {
            compareWithLayers(batch, remainingUpdates);
        }
        Optional<String> figures =
                mode == RunMode.FLAT ? restarts.afterFlat(batch, activationsFromScratch) : restarts.afterRestart(batch);
        if (figures.isPresent()) {
            announce(
                    mode == RunMode.FLAT ? RunMode.RESTART : RunMode.FLAT,
                    (mode == RunMode.FLAT ? "incrementally " : "from scratch ") + figures.get());
        }
    }

    /**
     * Decides whether to ask for layers. Once layers have been rejected or left, the forecast is capped at the savings
     * already missed, so that a long stream cannot make the mode alternate.
     */
    private void compareWithLayers(BatchCost batch, OptionalLong remainingUpdates) {
        BatchCost steady = costs.steady(batch);
        savings.record(steady, costs.saving(steady));
        double forecast = savings.forecast(remainingUpdates);
        if (requiredReturn > 1) {
            forecast = Math.min(forecast, savings.forecast(OptionalLong.empty()));
        }
        wantsLayers = forecast > requiredReturn * costs.building();
    }

    private void leaveLayers(String cause) {
        requiredReturn *= BACKOFF_FACTOR;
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
