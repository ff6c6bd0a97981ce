package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.layph.shortcuts.internal.algebra.Algebra;

/** The sweeps of a minimum or maximum. The class is copied for each algebra. */
final class PathSweepLoops implements PathSweeps {
    private final Algebra algebra;

    /** A bit for each slot whose value must be computed again. Between calls no bit is set. */
    private long[] marks = {};

    private final IntArrayList changedProxies = new IntArrayList();
    private int changedEntries;

    PathSweepLoops(Algebra algebra) {
        this.algebra = algebra;
    }

    @Override
    public void upload(Fold fold, double[] messages) {
        SparseRows rows = fold.out.later();
        double zero = algebra.zero();
        for (int slot = 0; slot < fold.folded; slot++) {
            double message = algebra.aggregate(zero, messages[slot]);
            messages[slot] = message;
            int end = message == zero ? 0 : rows.end(slot);
            for (int i = rows.start(slot); i < end; i++) {
                int receiver = rows.columns[i];
                messages[receiver] = algebra.aggregate(messages[receiver], algebra.times(message, rows.weight(i)));
            }
        }
    }

    @Override
    public void assign(Fold fold, double[] uploaded, double[] values) {
        SparseRows rows = fold.in.later();
        double zero = algebra.zero();
        boolean seeded = uploaded.length > 0;
        for (int slot = fold.folded - 1; slot >= 0; slot--) {
            values[slot] = gather(rows, slot, seeded ? uploaded[slot] : zero, values);
        }
    }

    /** Aggregates a row's messages. The row is read backwards, so the most recently computed values are read last. */
    private double gather(SparseRows rows, int slot, double initial, double[] values) {
        char[] senders = rows.columns;
        int start = rows.start(slot);
        double best = initial;
        for (int i = rows.end(slot) - 1; i >= start; i--) {
            best = algebra.aggregate(best, algebra.times(values[senders[i]], rows.weight(i)));
        }
        return best;
    }

    @Override
    public void assignLanes(Fold fold, double[][] uploaded, double[][] values) {
        for (int lane = 0; lane < QUERIES_PER_SWEEP; lane++) {
            if (uploaded[lane].length == 0) {
                Arrays.fill(values[lane], 0, fold.folded, algebra.zero());
            } else {
                System.arraycopy(uploaded[lane], 0, values[lane], 0, fold.folded);
            }
        }
        gatherLanes(fold.in.later(), fold.folded, values[0], values[1], values[2], values[3]);
    }

    private void gatherLanes(
            SparseRows rows, int folded, double[] first, double[] second, double[] third, double[] fourth) {
        char[] senders = rows.columns;
        Algebra operations = algebra;
        for (int slot = folded - 1; slot >= 0; slot--) {
            double firstBest = first[slot];
            double secondBest = second[slot];
            double thirdBest = third[slot];
            double fourthBest = fourth[slot];
            int start = rows.start(slot);
            for (int i = rows.end(slot) - 1; i >= start; i--) {
                int sender = senders[i];
                double weight = rows.weight(i);
                firstBest = operations.aggregate(firstBest, operations.times(first[sender], weight));
                secondBest = operations.aggregate(secondBest, operations.times(second[sender], weight));
                thirdBest = operations.aggregate(thirdBest, operations.times(third[sender], weight));
                fourthBest = operations.aggregate(fourthBest, operations.times(fourth[sender], weight));
            }
            first[slot] = firstBest;
            second[slot] = secondBest;
            third[slot] = thirdBest;
            fourth[slot] = fourthBest;
        }
    }

    @Override
    public void beginChanges() {
        changedProxies.clear();
        changedEntries = 0;
    }

    @Override
    public void listChange(Fold fold, int proxySlot) {
        int entries = fold.out.earlier().length(proxySlot);
        if (entries > 0) {
            changedProxies.add(proxySlot);
            changedEntries += entries;
        }
    }

    @Override
    public Extent extent(Fold fold) {
        if (changedEntries == 0 && fold.changedRows.isEmpty()) {
            return Extent.NOTHING;
        }
        return 2 * changedEntries > fold.builtProxyEntries || 4 * fold.changedRows.size() > fold.folded
                ? Extent.WHOLE
                : Extent.PART;
    }

    @Override
    public int reassign(
            Fold fold, double[] uploaded, double[] sent, double[] values, double[] oldValues, long[] noted) {
        marks = LongArrays.grow(marks, fold.folded / Long.SIZE + 1);
        for (int i = 0; i < fold.changedRows.size(); i++) {
            int slot = fold.changedRows.getInt(i);
            marks[slot >>> 6] |= 1L << slot;
        }
        SparseRows dependents = fold.out.earlier();
        int entries = 0;
        for (int i = 0; i < changedProxies.size(); i++) {
            int slot = changedProxies.getInt(i);
            int host = fold.host(slot);
            entries += change(dependents, slot, host == Fold.NO_HOST ? algebra.zero() : sent[host], values);
        }
        SparseRows rows = fold.in.later();
        for (int word = (fold.folded - 1) >> 6; word >= 0; word--) {
            while (marks[word] != 0) {
                long bit = Long.highestOneBit(marks[word]);
                int slot = word << 6 | Long.numberOfTrailingZeros(bit);
                marks[word] ^= bit;
                double value = gather(rows, slot, uploaded.length == 0 ? algebra.zero() : uploaded[slot], values);
                entries += 1 + rows.length(slot);
                if (value != values[slot]) {
                    if ((noted[word] & bit) == 0) {
                        noted[word] |= bit;
                        oldValues[slot] = values[slot];
                    }
                    entries += change(dependents, slot, value, values);
                }
            }
        }
        return entries;
    }

    /**
     * Sets a slot's value, and marks the earlier slots that the new value improves or that took their value from the
     * old one. The test for equality is exact, since such a slot got its value from the same operation.
     */
    private int change(SparseRows dependents, int slot, double value, double[] values) {
        char[] receivers = dependents.columns;
        double better = algebra.aggregate(value, values[slot]);
        values[slot] = value;
        int end = dependents.end(slot);
        for (int i = dependents.start(slot); i < end; i++) {
            int receiver = receivers[i];
            if (!algebra.improves(values[receiver], algebra.times(better, dependents.weight(i)))) {
                marks[receiver >>> 6] |= 1L << receiver;
            }
        }
        return end - dependents.start(slot);
    }
}
