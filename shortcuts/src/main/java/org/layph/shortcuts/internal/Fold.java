package org.layph.shortcuts.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.layering.internal.Rows;
import org.layph.layering.internal.Subgraph;

/**
 * The shortcuts of one subgraph in one algebra, as the rows that folding its vertices in order leaves behind. For a sum
 * this is a sparse LU factorization; for a minimum or maximum, a contraction.
 *
 * <p>For an internal slot v with seed b:
 *
 * <pre>
 * uploaded(v) = pivot(v) * b + sum over earlier slots j of up(v, j) * uploaded(j)
 * value(v)    = uploaded(v)  + sum over later slots u of down(v, u) * factor(u) * value(u)
 * </pre>
 *
 * A proxy's row in {@code up} gives what the subgraph's seeds bring its host, and its {@link Exit} holds the shortcuts
 * from the other proxies. Pivots and factors exist only for sums.
 */
public final class Fold {
    /** The growth, over what was first built, at which the folding order counts as outdated. */
    private static final double SWOLLEN = 1.6;

    private static final int LEAST_SWELLING = 256;

    /** A shortcut on the upper layer costs a batch about this many entries of a row. */
    private static final int SHORTCUT_COST = 8;

    /** The ratio between edges up to which weights count as even. */
    private static final double EVEN = 256;

    final Subgraph subgraph;
    final Rows up;
    final Rows down;
    final double[] pivots;
    final double[] factors;
    Exit[] exits = {};

    /** Null from a change of the rows until it is next needed. */
    double @Nullable [] gains;

    /** How often it has been updated with patches, which decides whose turn it is to be folded afresh. */
    int updates;

    int shortcuts;

    /** Whether the last batch changed {@code down} or a factor. */
    boolean changed;

    /** The rows that may upload something else since the last update, ascending. */
    int[] reached = {};

    private long builtWithCost;
    private double lightest = Double.POSITIVE_INFINITY;
    private double heaviest;

    Fold(Subgraph subgraph, boolean sum) {
        this.subgraph = subgraph;
        up = new Rows(subgraph.size(), subgraph.edges().entries() / 2, true);
        down = new Rows(subgraph.folded(), subgraph.edges().entries() / 2, true);
        pivots = new double[sum ? subgraph.folded() : 0];
        factors = new double[pivots.length];
    }

    public Subgraph subgraph() {
        return subgraph;
    }

    /** For a sum: how much the internal values change in all, at most, for each unit that the proxy's host sends. */
    public double gain(int proxySlot) {
        double[] known = gains;
        if (known == null) {
            known = computeGains();
            gains = known;
        }
        return known[proxySlot - subgraph.folded()];
    }

    /** The transpose of assigning: follows each unit of error in the total of the values back to the proxies. */
    private double[] computeGains() {
        double[] reach = new double[subgraph.size()];
        char[] columns = down.columns();
        double[] weights = down.weights();
        for (int row = 0; row < factors.length; row++) {
            double gain = 1 + Math.abs(factors[row]) * reach[row];
            int end = down.end(row);
            for (int i = down.start(row); i < end; i++) {
                reach[columns[i]] += gain * Math.abs(weights[i]);
            }
        }
        return Arrays.copyOfRange(reach, subgraph.folded(), reach.length);
    }

    public boolean hasChanged() {
        return changed;
    }

    /** The entries that assigning reads. */
    public int assignCost() {
        return down.entries();
    }

    public int uploadCost() {
        return up.entries();
    }

    long entries() {
        return (long) up.entries() + down.entries() + shortcuts;
    }

    long bytes() {
        return 96 + up.bytes() + down.bytes() + 16L * pivots.length + 18L * shortcuts + 48L * exits.length;
    }

    void noteWeight(double weight) {
        if (weight != 0) {
            lightest = Math.min(lightest, Math.abs(weight));
            heaviest = Math.max(heaviest, Math.abs(weight));
        }
    }

    /** For a sum, whether all the edges that it has had are of about the same weight. */
    boolean isEvenlyWeighted() {
        return heaviest <= EVEN * lightest;
    }

    void followProxies() {
        up.ensureRows(subgraph.size());
        int known = exits.length;
        if (known < subgraph.proxies()) {
            exits = Arrays.copyOf(exits, subgraph.proxies());
            Arrays.fill(exits, known, exits.length, Exit.NONE);
        }
    }

    void finishBuilding() {
        up.trim();
        down.trim();
        builtWithCost = cost();
    }

    void checkSwelling() {
        if (cost() > SWOLLEN * builtWithCost + LEAST_SWELLING) {
            subgraph.markSwollen();
        }
    }

    private long cost() {
        return entries() + (long) SHORTCUT_COST * shortcuts;
    }
}
