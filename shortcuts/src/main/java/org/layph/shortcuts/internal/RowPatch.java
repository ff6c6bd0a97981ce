package org.layph.shortcuts.internal;

import java.util.Arrays;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.layering.internal.Rows;
import org.layph.layering.internal.Subgraph;

/**
 * Brings a proxy's row of a sum up to date from what changed, in place of folding it afresh. One for each thread.
 *
 * <p>A hub's row reads most of its subgraph, and a batch changes a few of those rows. Folding is linear, so the row's
 * change is what the changed edges and the differences of the changed rows give when they are folded in turn.
 * Differences carry rounding errors along, in proportion to the largest weight that an entry has had; so a fold whose
 * edges differ much in weight is never patched, and each update folds one row afresh.
 */
final class RowPatch {
    /** What is left of a weight below this share is rounding error: the entry is gone. */
    private static final double CANCELLED = 0x1p-46;

    /** A patch pays if the row has this many entries for each that is struck. */
    private static final int ENTRIES_PER_STRIKE = 3;

    private final EdgeWeights edgeWeights;

    /** For each changed internal row, its new entries less its old. */
    private final Rows differences = new Rows(0, 0, true);

    private final SparseRow upChanges = new SparseRow();
    private final SparseRow exitChanges = new SparseRow();
    private final SparseRow difference = new SparseRow();
    private double[] oldFactors = {};

    /** The change of the row under construction, dense. Between rows all is zero. */
    private double[] sums = {};

    private long[] marks = {};
    private long activations;

    RowPatch(EdgeWeights edgeWeights) {
        this.edgeWeights = edgeWeights;
    }

    void begin(int slots) {
        if (sums.length < slots) {
            sums = new double[slots + slots / 4];
            oldFactors = new double[sums.length];
            marks = new long[sums.length / Long.SIZE + 1];
            differences.ensureRows(sums.length);
            upChanges.ensure(sums.length);
            exitChanges.ensure(sums.length);
            difference.ensure(sums.length);
        }
        differences.forget();
    }

    /** Returns the activations since the last call. */
    long takeActivations() {
        long taken = activations;
        activations = 0;
        return taken;
    }

    /** Comes just before an internal row is replaced. */
    void noteRow(Fold fold, int row, double oldFactor, SparseRow fresh) {
        char[] columns = fold.down.columns();
        double[] weights = fold.down.weights();
        int old = fold.down.start(row);
        int end = fold.down.end(row);
        int next = 0;
        difference.length = 0;
        while (old < end || next < fresh.length) {
            int column = Math.min(
                    old < end ? columns[old] : Integer.MAX_VALUE,
                    next < fresh.length ? fresh.columns[next] : Integer.MAX_VALUE);
            double change = (next < fresh.length && fresh.columns[next] == column ? fresh.weights[next++] : 0)
                    - (old < end && columns[old] == column ? weights[old++] : 0);
            if (change != 0) {
                difference.add(column, change);
            }
        }
        differences.append(row, difference.columns, difference.weights, difference.length);
        oldFactors[row] = oldFactor;
    }

    /**
     * Patches the proxy's row in {@code up} and gives its new shortcuts, or changes nothing and returns false.
     *
     * @param struck the changed rows that it reads
     */
    boolean apply(Fold fold, int row, char[] struck, int strikes, byte[] states, SparseRow scratch, SparseRow exit) {
        if (fold.up.end(row) - fold.up.start(row) < ENTRIES_PER_STRIKE * (strikes + 1)) {
            return false;
        }
        for (int i = 0; i < strikes; i++) {
            marks[struck[i] >>> 6] |= 1L << struck[i];
        }
        if (fold.subgraph.changedRows().get(row)) {
            addEdits(fold, row);
        }
        if (!fold.isEvenlyWeighted() || !eliminate(fold, row, states)) {
            Arrays.fill(sums, 0, fold.subgraph.size(), 0);
            Arrays.fill(marks, 0);
            return false;
        }
        scratch.setToPatched(fold.up.columns(), fold.up.weights(), fold.up.start(row), fold.up.end(row), upChanges);
        fold.up.replace(row, scratch.columns, scratch.weights, scratch.length);
        patchExit(fold, fold.exits[row - fold.subgraph.folded()], exit);
        return true;
    }

    private void addEdits(Fold fold, int row) {
        EdgeChanges edits = fold.subgraph.exitEdits();
        int receiver = fold.subgraph.vertex(row);
        for (int edit = 0; edit < edits.size(); edit++) {
            int slot = edits.sender(edit);
            int sender = fold.subgraph.vertex(slot);
            if (edits.receiver(edit) == row && sender != Subgraph.VACANT) {
                double old = edits.existedBefore(edit) ? edgeWeights.of(sender, receiver, edits.oldWeight(edit)) : 0;
                double now = edits.existsNow(edit) ? edgeWeights.of(sender, receiver, edits.newWeight(edit)) : 0;
                fold.noteWeight(now);
                sums[slot] += now - old;
                marks[slot >>> 6] |= 1L << slot;
            }
        }
    }

    /** Fails where a factor of zero hides what an entry would be under another. */
    private boolean eliminate(Fold fold, int row, byte[] states) {
        int folded = fold.subgraph.folded();
        int from = fold.up.start(row);
        upChanges.length = 0;
        for (int slot = takeMark(0, folded); slot < folded; slot = takeMark(slot, folded)) {
            int entry = Arrays.binarySearch(fold.up.columns(), from, fold.up.end(row), (char) slot);
            from = entry < 0 ? ~entry : entry;
            double old = entry < 0 ? 0 : fold.up.weights()[entry];
            double factor = fold.factors[slot];
            boolean changed = states[slot] >= Folder.CHANGED;
            double oldFactor = changed ? oldFactors[slot] : factor;
            if ((factor == 0 && fold.subgraph.vertex(slot) != Subgraph.VACANT) || (oldFactor == 0 && entry >= 0)) {
                return false;
            }
            double now = plus(factor == oldFactor || old == 0 ? old : old / oldFactor * factor, factor * sums[slot]);
            sums[slot] = 0;
            if (changed && old != 0) {
                addRow(differences, slot, old);
            }
            if (now != old) {
                addRow(fold.down, slot, now - old);
                upChanges.add(slot, now);
            }
        }
        return true;
    }

    private void patchExit(Fold fold, Exit old, SparseRow exit) {
        int size = fold.subgraph.size();
        exitChanges.length = 0;
        for (int slot = takeMark(fold.subgraph.folded(), size); slot < size; slot = takeMark(slot, size)) {
            int entry = Arrays.binarySearch(old.from(), (char) slot);
            exitChanges.add(slot, plus(entry < 0 ? 0 : old.weights()[entry], sums[slot]));
            sums[slot] = 0;
        }
        exit.setToPatched(old.from(), old.weights(), 0, old.from().length, exitChanges);
    }

    private static double plus(double weight, double change) {
        double sum = weight + change;
        return Math.abs(sum) <= CANCELLED * Math.abs(weight) ? 0 : sum;
    }

    private void addRow(Rows rows, int row, double weight) {
        char[] columns = rows.columns();
        double[] weights = rows.weights();
        int end = rows.end(row);
        for (int i = rows.start(row); i < end; i++) {
            int column = columns[i];
            sums[column] += weights[i] * weight;
            marks[column >>> 6] |= 1L << column;
        }
        activations += end - rows.start(row);
    }

    /** Clears and returns the least marked slot, given that none is below {@code from}; or returns the limit. */
    private int takeMark(int from, int limit) {
        for (int word = from >>> 6; word << 6 < limit; word++) {
            if (marks[word] != 0) {
                int slot = word << 6 | Long.numberOfTrailingZeros(marks[word]);
                if (slot >= limit) {
                    break;
                }
                marks[word] &= marks[word] - 1;
                return slot;
            }
        }
        return limit;
    }
}
