package org.layph.shortcuts.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Seeds;
import org.layph.layering.internal.Rows;
import org.layph.layering.internal.Subgraph;

/**
 * The sweeps, copied for each algebra.
 *
 * <p>Lanes are swept in scratch rows, one array a slot, because the JIT vectorizes a loop over two arrays only if both
 * are indexed alike: slices of one array stay scalar.
 */
final class SweepLoops implements Sweeps {
    private final Algebra algebra;
    private double[] sent = {};
    private double[][] laneRows = {};

    SweepLoops(Algebra algebra) {
        this.algebra = algebra;
    }

    @Override
    public void upload(Fold fold, double[] messages) {
        int folded = fold.subgraph.folded();
        int size = fold.subgraph.size();
        boolean sum = algebra.isSum();
        for (int row = 0; row < folded; row++) {
            double seed = sum ? fold.pivots[row] * messages[row] : algebra.aggregate(algebra.zero(), messages[row]);
            messages[row] = gather(fold.up, row, seed, messages);
        }
        for (int row = folded; row < size; row++) {
            messages[row] = gather(fold.up, row, algebra.zero(), messages);
        }
    }

    @Override
    public int uploadAgain(Fold fold, Seeds seeds, double[] messages) {
        int entries = 0;
        for (int row : fold.reached) {
            double seed = algebra.zero();
            if (row < fold.subgraph.folded() && fold.subgraph.vertex(row) != Subgraph.VACANT) {
                double own = seeds.of(fold.subgraph.vertex(row));
                seed = algebra.isSum() ? fold.pivots[row] * own : algebra.aggregate(seed, own);
            }
            messages[row] = gather(fold.up, row, seed, messages);
            entries += fold.up.end(row) - fold.up.start(row);
        }
        return entries;
    }

    @Override
    public void assign(Fold fold, double @Nullable [] uploaded, double[] values) {
        int folded = fold.subgraph.folded();
        double zero = algebra.zero();
        if (!algebra.isSum()) {
            for (int row = folded - 1; row >= 0; row--) {
                values[row] = gather(fold.down, row, uploaded == null ? zero : uploaded[row], values);
            }
            return;
        }
        sent = DoubleArrays.grow(sent, fold.subgraph.size(), 0);
        System.arraycopy(values, folded, sent, folded, fold.subgraph.proxies());
        for (int row = folded - 1; row >= 0; row--) {
            double value = gather(fold.down, row, uploaded == null ? zero : uploaded[row], sent);
            values[row] = value;
            sent[row] = value * fold.factors[row];
        }
    }

    private double gather(Rows rows, int row, double initial, double[] messages) {
        char[] columns = rows.columns();
        double[] weights = rows.weights();
        int end = rows.end(row);
        int i = rows.start(row);
        double even = initial;
        double odd = algebra.zero();
        for (; i + 1 < end; i += 2) {
            even = algebra.aggregate(even, algebra.times(messages[columns[i]], weights[i]));
            odd = algebra.aggregate(odd, algebra.times(messages[columns[i + 1]], weights[i + 1]));
        }
        if (i < end) {
            odd = algebra.aggregate(odd, algebra.times(messages[columns[i]], weights[i]));
        }
        return algebra.aggregate(even, odd);
    }

    @Override
    public void assignLanes(Fold fold, int lanes, double[] @Nullable [] uploaded, double[][] values) {
        int folded = fold.subgraph.folded();
        int size = fold.subgraph.size();
        if (laneRows.length < size || laneRows[0].length < lanes) {
            laneRows = new double[Math.max(laneRows.length, size + size / 4)][values.length];
        }
        double[][] rows = laneRows;
        boolean seeded = false;
        for (int lane = 0; lane < lanes; lane++) {
            seeded |= uploaded[lane] != null;
            for (int slot = folded; slot < size; slot++) {
                rows[slot][lane] = values[lane][slot];
            }
        }
        for (int row = folded - 1; row >= 0; row--) {
            double[] result = rows[row];
            gatherLanes(fold.down, row, rows, result);
            for (int lane = 0; seeded && lane < lanes; lane++) {
                double[] own = uploaded[lane];
                if (own != null) {
                    result[lane] = algebra.aggregate(result[lane], own[row]);
                }
            }
            for (int lane = 0; lane < lanes; lane++) {
                values[lane][row] = result[lane];
            }
            if (algebra.isSum()) {
                scale(result, result, fold.factors[row]);
            }
        }
    }

    private void gatherLanes(Rows down, int row, double[][] rows, double[] result) {
        char[] columns = down.columns();
        double[] weights = down.weights();
        int end = down.end(row);
        int i = down.start(row);
        if (i == end) {
            Arrays.fill(result, algebra.zero());
        } else if ((end - i) % 2 == 1) {
            scale(result, rows[columns[i]], weights[i]);
            i++;
        } else {
            setToPair(result, rows[columns[i]], weights[i], rows[columns[i + 1]], weights[i + 1]);
            i += 2;
        }
        for (; i < end; i += 2) {
            addPair(result, rows[columns[i]], weights[i], rows[columns[i + 1]], weights[i + 1]);
        }
    }

    private void scale(double[] result, double[] messages, double weight) {
        Algebra operations = algebra;
        for (int lane = 0; lane < result.length; lane++) {
            result[lane] = operations.times(messages[lane], weight);
        }
    }

    private void setToPair(double[] result, double[] first, double firstWeight, double[] second, double secondWeight) {
        Algebra operations = algebra;
        for (int lane = 0; lane < result.length; lane++) {
            result[lane] = operations.aggregate(
                    operations.times(first[lane], firstWeight), operations.times(second[lane], secondWeight));
        }
    }

    private void addPair(double[] result, double[] first, double firstWeight, double[] second, double secondWeight) {
        Algebra operations = algebra;
        for (int lane = 0; lane < result.length; lane++) {
            double pair = operations.aggregate(
                    operations.times(first[lane], firstWeight), operations.times(second[lane], secondWeight));
            result[lane] = operations.aggregate(result[lane], pair);
        }
    }
}
