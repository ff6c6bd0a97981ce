package org.layph.core.internal.flat;

import org.layph.core.internal.plan.Divisor;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Topology;
import org.layph.program.Normalization;
import org.layph.program.ProgramException;

/**
 * Turns the tolerance of a sum into a threshold for pending messages.
 *
 * <p>If no vertex passes on more than a share s &lt; 1 of what it gets, pending messages of total p leave an error of at
 * most p / (1 - s). If instead all seeds are at least b &gt; 0 and no edge changes a sign, messages below t * b leave
 * each value a relative error of at most t. Where neither holds, messages are sent until they are a millionth of the
 * allowed error. Rounding errors are estimated as a random walk, and when they near the allowance the caller starts
 * afresh.
 */
public final class ErrorBudget {
    private static final double FOR_ROUNDING = 0.05;
    private static final double ROUNDING_PER_BATCH = 5e-16;
    private static final double UNBOUNDED_MARGIN = 1e-6;

    /** A new threshold leaves this much of the allowance unused, so that it lasts through small changes of the graph. */
    private static final double HEADROOM = 0.93;

    private static final double TOO_STRICT = 0.7;

    /** Sending from a vertex costs about as much as this many of its edges do. */
    private static final double VERTEX_COST = 8;

    private final double tolerance;
    private final Normalization normalization;
    private final Spread spread;
    private Threshold threshold = Threshold.UNLIMITED;
    private double leastSeed;
    private double seedNorm;
    private double roundingVariance;
    private double norm;
    private double allowance;

    public ErrorBudget(double tolerance, Normalization normalization, Spread spread) {
        this.tolerance = tolerance;
        this.normalization = normalization;
        this.spread = spread;
    }

    /** Forgets all seeds and rounding errors. */
    public void clear() {
        threshold = Threshold.UNLIMITED;
        leastSeed = Double.POSITIVE_INFINITY;
        seedNorm = 0;
        roundingVariance = 0;
    }

    /** Every living vertex's seed must be noted, zero too. */
    public void noteSeed(double seed) {
        if (!Double.isFinite(seed)) {
            throw new ProgramException("it starts a vertex with the message " + seed);
        }
        leastSeed = Math.min(leastSeed, seed);
        seedNorm += Math.abs(seed);
    }

    /** Notes many seeds at once, by the least of them and the sum of their absolute values. */
    public void noteSeeds(double least, double absoluteSum) {
        leastSeed = Math.min(leastSeed, least);
        seedNorm += absoluteSum;
    }

    public void noteBatch(double turnover) {
        double error = ROUNDING_PER_BATCH * (turnover + norm);
        roundingVariance += error * error;
    }

    /** Before there are values: expects the largest total that the seeds can lead to. */
    public void expectFromSeeds() {
        norm = mayDiverge() ? seedNorm : seedNorm / (1 - spread.largestShare());
        allowance = (1 - FOR_ROUNDING) * tolerance * norm / (normalization.bySum() ? 2 : 1);
    }

    /** Sets the allowed error from the present values. Dividing by an inexact divisor adds its relative error to all. */
    public void expect(Values values, double valueNorm, GraphStore graph) {
        expect(Math.abs(Divisor.of(normalization, values, graph)), valueNorm);
    }

    /** The same, given the absolute value of the divisor; zero if there is none. */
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
        return spread.largestShare() >= 1;
    }

    /** Whether no exact value can be negative. */
    public boolean isNonNegative() {
        return leastSeed >= 0 && spread.isNonNegative();
    }

    public boolean roundingMatters() {
        return roundingVariance != 0 && !(Math.sqrt(roundingVariance) <= FOR_ROUNDING * allowance);
    }

    /** Whether the last threshold keeps the error within this share of the allowance. */
    public boolean holds(Topology topology, double share) {
        return threshold.total(topology) <= share * pendingAllowed() || threshold.within(uniform(share));
    }

    /** A threshold for this share of the allowance: the last one, unless that is too lax or needlessly strict. */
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

    /** What messages that wait anywhere may add up to, for this share of the allowance. */
    public double pendingTotal(double share) {
        return mayDiverge() && hasPositiveSeeds() ? uniform(share).base() : share * pendingAllowed();
    }

    private double pendingAllowed() {
        if (!mayDiverge()) {
            return allowance * (1 - spread.largestShare());
        }
        return hasPositiveSeeds() ? 0 : allowance * UNBOUNDED_MARGIN;
    }

    private Threshold uniform(double share) {
        return new Threshold(hasPositiveSeeds() && norm > 0 ? share * allowance / norm * leastSeed : 0, 0);
    }

    private boolean hasPositiveSeeds() {
        return leastSeed > 0 && Double.isFinite(leastSeed) && spread.isNonNegative();
    }
}
