package org.layph.core.internal.flat;

import org.layph.core.internal.store.Topology;
import org.layph.program.Normalization;

/**
 * Turns the tolerance of a sum into a threshold for pending messages.
 *
 * <p>If no vertex passes on more than a share s &lt; 1 of what it gets, pending messages of total p leave an error of
 * at most p / (1 - s). If instead all seeds are at least b &gt; 0 and no edge changes a sign, messages below t * b
 * leave each value a relative error of at most t. Where neither holds, messages are sent until they are a millionth of
 * the allowed error. Rounding errors are estimated as a random walk, and when they exceed their share of the allowed
 * error, the caller computes from scratch.
 */
public final class ErrorBudget {
    private static final double FOR_ROUNDING = 0.05;
    private static final double ROUNDING_PER_BATCH = 5e-16;
    private static final double UNBOUNDED_MARGIN = 1e-6;

    /** A new threshold is scaled by this factor, so that it stays valid through small changes of the graph. */
    private static final double HEADROOM = 0.93;

    private static final double TOO_STRICT = 0.7;

    /** Sending from a vertex costs about as much as this many of its edges do. */
    private static final double VERTEX_COST = 8;

    private final double tolerance;
    private final Normalization normalization;
    private final TransferBound bound;
    private final SeedTotals seeds;
    private Threshold threshold = Threshold.UNLIMITED;

    private double roundingVariance;
    private double norm;
    private double allowance;

    /** The caller keeps the bound current, and adds every living vertex's seed to the totals, zero too. */
    public ErrorBudget(double tolerance, Normalization normalization, TransferBound bound, SeedTotals seeds) {
        this.tolerance = tolerance;
        this.normalization = normalization;
        this.bound = bound;
        this.seeds = seeds;
    }

    /** Forgets the threshold and all rounding errors, before a computation from scratch. */
    public void clear() {
        threshold = Threshold.UNLIMITED;
        roundingVariance = 0;
    }

    public void noteBatch(double turnover) {
        double error = ROUNDING_PER_BATCH * (turnover + norm);
        roundingVariance += error * error;
    }

    /** Sets the allowed error before any values exist, from the largest total that the seeds can lead to. */
    public void expectFromSeeds() {
        norm = mayDiverge() ? seeds.norm() : seeds.norm() / (1 - bound.largestShare());
        allowance = (1 - FOR_ROUNDING) * tolerance * norm / (normalization.bySum() ? 2 : 1);
    }

    /**
     * Sets the allowed error from the present values. An inexact divisor adds its relative error to every value.
     *
     * @param divisor the absolute value of the normalization's divisor, or zero if there is none
     */
    public void expect(double divisor, double valueNorm) {
        boolean divides = (normalization.bySum() || normalization.reference().isPresent()) && divisor > 0;
        norm = valueNorm;
        allowance = (1 - FOR_ROUNDING) * tolerance / (1 + 2 * tolerance) * norm / (divides ? 1 + norm / divisor : 1);
    }

    /** The total absolute error that raw values may have. */
    public double allowance() {
        return allowance;
    }

    public boolean mayDiverge() {
        return bound.largestShare() >= 1;
    }

    /** Whether the exact value of every vertex is known to be at least zero. */
    public boolean isNonNegative() {
        return seeds.least() >= 0 && bound.isNonNegative();
    }

    public boolean roundingMatters() {
        return roundingVariance != 0 && !(Math.sqrt(roundingVariance) <= FOR_ROUNDING * allowance);
    }

    /** Whether the last threshold keeps the error within this share of the allowance. */
    public boolean holds(Topology topology, double share) {
        return threshold.total(topology) <= share * pendingAllowed() || threshold.within(uniform(share));
    }

    /** Returns a threshold for this share of the allowance. The last one is kept unless too lax or far too strict. */
    public Threshold threshold(Topology topology, double share) {
        double perEdge =
                share * pendingAllowed() / ((double) topology.arcs() + VERTEX_COST * Math.max(1, topology.limit()));
        Threshold byDegree = new Threshold(VERTEX_COST * perEdge, perEdge);
        Threshold uniform = uniform(share);
        Threshold best = mayDiverge() && uniform.base() > 0 ? uniform : byDegree;
        if (!holds(topology, share) || threshold.total(topology) < TOO_STRICT * best.total(topology)) {
            threshold = best.times(HEADROOM);
        }
        return threshold;
    }

    /** Returns the largest total of pending messages that keeps the error within this share of the allowance. */
    public double pendingTotal(double share) {
        return mayDiverge() && hasPositiveSeeds() ? uniform(share).base() : share * pendingAllowed();
    }

    private double pendingAllowed() {
        if (!mayDiverge()) {
            return allowance * (1 - bound.largestShare());
        }
        return hasPositiveSeeds() ? 0 : allowance * UNBOUNDED_MARGIN;
    }

    private Threshold uniform(double share) {
        return new Threshold(hasPositiveSeeds() && norm > 0 ? share * allowance / norm * seeds.least() : 0, 0);
    }

    private boolean hasPositiveSeeds() {
        return seeds.least() > 0 && Double.isFinite(seeds.least()) && bound.isNonNegative();
    }
}
