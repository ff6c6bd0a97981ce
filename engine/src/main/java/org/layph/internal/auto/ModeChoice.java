package org.layph.internal.auto;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.layph.Mode;
import org.layph.core.internal.plan.Traits;
import org.layph.program.Policy;

/**
 * Chooses a family's mode. Under AUTO it starts on the layers if they fold enough of the graph, and then keeps a {@link
 * Ledger} against each mode that it could move to.
 */
public final class ModeChoice {
    private static final double LARGEST_USEFUL_UPPER_SHARE = 0.6;
    private static final int FEWEST_ARCS_FOR_LAYERS = 20_000;

    /** A batch with an update for one in so many edges, for each query, would rebuild most shortcuts. */
    private static final int EDGES_PER_UPDATE_OF_SEARCH = 50;

    /** A sum changes more of its shortcuts for each update. */
    private static final int EDGES_PER_UPDATE_OF_SUM = 400;

    /** The flat engine's work grows as this power of the size of a batch. */
    private static final double SPREAD_GROWTH = 0.6;

    private static final double LAYERING_NANOS_PER_ARC = 250;
    private static final double ADOPTING_NANOS_PER_ARC = 20;
    private static final double SEARCH_NANOS_PER_ARC = 50;
    private static final double MEGABYTE = 1 << 20;
    private static final double BATCHES_REMEMBERED = 32;

    /** Moving between flat and restart costs nothing, so it takes a loss of only this share of a restart. */
    private static final double LOSS_TO_MOVE = 0.25;

    /** The flat engine's gains are carried forward up to so many restarts. */
    private static final double RESTARTS_OF_CREDIT = 3;

    /** What is known of the flat engine fades with each restart, so that it gets another try. */
    private static final double FADING = 0.98;

    /** Repairing a search after a huge batch takes about so many restarts. */
    private static final double HUGE_REPAIR = 2;

    private final boolean search;
    private final boolean automatic;
    private final LongSupplier arcs;
    private final Consumer<String> notices;
    private Mode mode;
    private boolean layerable;
    private Ledger againstLayers = new Ledger();

    /** On the layers, against the better of flat and restart; otherwise against the other of those two. */
    private Ledger againstOwn = new Ledger();

    private LayeredCost onLayers = LayeredCost.TYPICAL;
    private long layeredBatches;
    private double arcsForLayers = FEWEST_ARCS_FOR_LAYERS;

    /** Doubles with each return to the layers, so that a wrong estimate cannot make the mode swing. */
    private double reluctance = 1;

    /** The batch that last led to restarting: its size, and flat's cost as a multiple of a restart. */
    private double restartedAt = 1;

    private double flatOverRestart = 1;

    /** The same multiple for the last batch that ran flat. */
    private double lastMultiple;

    /** The arcs are those of the graph as it is at each call. */
    public ModeChoice(Mode wanted, Traits traits, LongSupplier arcs, Consumer<String> notices) {
        this.arcs = arcs;
        this.notices = notices;
        automatic = wanted == Mode.AUTO;
        search = traits.policy() == Policy.MP;
        layerable = traits.canBeLayered();
        mode = automatic ? Mode.LAYERED : wanted;
        if (mode == Mode.LAYERED && !layerable) {
            ruleOutLayers(traits.remark().isEmpty() ? "it runs round by round" : traits.remark());
        } else if (automatic && arcs.getAsLong() < FEWEST_ARCS_FOR_LAYERS) {
            move(Mode.FLAT, "the graph is too small to gain from layers");
        }
    }

    /** The mode for the next batch, as far as is known. */
    public Mode mode() {
        return mode;
    }

    public Mode resumeIn(Mode saved) {
        if (automatic && (layerable || saved != Mode.LAYERED)) {
            mode = saved == Mode.RESTART ? Mode.FLAT : saved;
        }
        return mode;
    }

    /** The mode for a batch that is about to run. */
    public Mode next(int updates, int queries) {
        if (automatic && mode == Mode.LAYERED && isHuge(updates, queries)) {
            restartedAt = updates;
            flatOverRestart = HUGE_REPAIR;
            move(search ? Mode.RESTART : Mode.FLAT, "a batch of " + updates + " updates would rebuild most shortcuts");
        }
        return mode;
    }

    private boolean isHuge(int updates, int queries) {
        return updates > arcs.getAsLong() / (search ? EDGES_PER_UPDATE_OF_SEARCH : EDGES_PER_UPDATE_OF_SUM) * queries;
    }

    /** The mode, given the bytes that layers would need and those that the heap has for them. */
    public Mode judgeMemory(double needed, double available) {
        if (mode == Mode.LAYERED && needed > available) {
            String cause =
                    "layers need about " + (long) Math.ceil((needed - available) / MEGABYTE) + " MB more heap (-Xmx)";
            if (automatic) {
                return ruleOutLayers(cause);
            }
            notices.accept("may run out of memory: " + cause);
        }
        return mode;
    }

    /** The mode, given the size of the upper layer that was just built as a share of the graph's. */
    public Mode judge(double upperShare) {
        if (automatic && mode == Mode.LAYERED) {
            String clause = Math.round(100 * upperShare) + "% of the graph";
            if (upperShare > LARGEST_USEFUL_UPPER_SHARE) {
                arcsForLayers = 2 * (double) arcs.getAsLong();
                move(Mode.FLAT, clause + " would stay on the upper layer");
            } else {
                notices.accept("runs layered: the upper layer is " + clause);
            }
        }
        return mode;
    }

    public Mode ruleOutLayers(String cause) {
        layerable = false;
        move(Mode.FLAT, cause);
        return mode;
    }

    public void observeLayered(LayeredCost cost, int queries) {
        if (!automatic || mode != Mode.LAYERED) {
            return;
        }
        onLayers = onLayers.then(cost, 1 - 1 / Math.min(BATCHES_REMEMBERED, (double) ++layeredBatches));
        againstOwn.enter(
                cost.updates() * queries, cost.total(), Math.min(cost.flat(), cost.restart()), layeringNanos());
        if (againstOwn.hasLost(
                        (search ? SEARCH_NANOS_PER_ARC : ADOPTING_NANOS_PER_ARC) * (double) arcs.getAsLong() * queries)
                || againstOwn.losesSteadily()) {
            move(Mode.FLAT, "on the layers " + againstOwn.figures());
        }
    }

    /** Re-layering is a cost of the layers too. */
    public void observeRelayering(long nanos) {
        if (automatic && mode == Mode.LAYERED) {
            againstOwn.enter(0, Math.min((double) nanos, layeringNanos()), 0, layeringNanos());
        }
    }

    /**
     * Takes in a batch that ran flat or from scratch.
     *
     * @param restarts its activations as a multiple of those of computing from scratch; zero if that is never faster
     */
    public void observeOwn(int updates, int queries, double nanos, double restarts) {
        if (!automatic || mode == Mode.LAYERED) {
            return;
        }
        double flat = mode == Mode.FLAT
                ? nanos
                : nanos * flatOverRestart * Math.pow(updates / Math.max(1, restartedAt), SPREAD_GROWTH);
        if (layerable && (double) arcs.getAsLong() >= arcsForLayers && !isHuge(updates, queries)) {
            againstLayers.enter(updates, nanos, onLayers.predict(updates, flat), layeringNanos());
        }
        if (againstLayers.hasLost(reluctance * layeringNanos())) {
            reluctance *= 2;
            layeredBatches = 0;
            move(Mode.LAYERED, "without layers " + againstLayers.figures());
        } else if (mode == Mode.RESTART) {
            flatOverRestart *= FADING;
            againstOwn.enter(updates, nanos, flat, 0);
            if (againstOwn.hasLost(LOSS_TO_MOVE * nanos)) {
                move(Mode.FLAT, "from scratch " + againstOwn.figures());
            }
        } else if (restarts > 0) {
            weighRestart(updates, nanos, restarts / LayeredCost.FRESH_SEARCH);
        }
    }

    private void weighRestart(int updates, double nanos, double multiple) {
        double restart = nanos / multiple;
        againstOwn.enter(updates, nanos, restart, RESTARTS_OF_CREDIT * restart);
        // One deletion near a source can undo everything, and says nothing of the next batch.
        double twice = Math.min(multiple, lastMultiple);
        lastMultiple = multiple;
        if (twice > 1 && againstOwn.hasLost(LOSS_TO_MOVE * restart)) {
            restartedAt = updates;
            flatOverRestart = Math.min(twice, againstOwn.multiple());
            move(Mode.RESTART, "incrementally " + againstOwn.figures());
        }
    }

    private double layeringNanos() {
        return LAYERING_NANOS_PER_ARC * (double) arcs.getAsLong();
    }

    private void move(Mode target, String cause) {
        String how = target == Mode.RESTART ? "from scratch" : target.name().toLowerCase(Locale.ROOT);
        notices.accept("runs " + how + ": " + cause);
        mode = target;
        againstLayers = new Ledger();
        againstOwn = new Ledger();
    }
}
