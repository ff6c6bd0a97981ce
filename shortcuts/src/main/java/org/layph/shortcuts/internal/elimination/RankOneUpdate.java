package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.layph.core.internal.store.IndexSet;
import org.layph.shortcuts.internal.upper.Hosts;

/**
 * Bennett's algorithm ("Triangular factors of modified matrices"), which updates the LU factors of a sum in place. Each
 * thread has its own instance.
 *
 * <p>A changed edge or sender's factor adds {@code scale * column * row} to the matrix, where the column is indexed by
 * receivers and the row by senders. Eliminating a slot changes that slot's entries, and leaves a change of the same
 * form for the later slots. So only the slots that the column or the row reach are visited, and the shortcuts change by
 * one outer product. The fold must already have every entry that can change.
 */
public final class RankOneUpdate {
    /** A weight that shrinks to this share of its old value is only rounding error, and is set to zero. */
    private static final double CANCELLED = 0x1p-46;

    /** The proxies whose shortcuts have changed since {@link #begin}. The array below has the old weights by entry. */
    final IndexSet changedSenders = new IndexSet();

    double[] oldShortcuts = {};
    long activations;

    private final SumUpperLists upper;

    /** The column and the row of the update, by slot. Between updates both are zero, and no slot is marked. */
    private double[] column = {};

    private double[] row = {};
    private long[] marks = {};
    private double scale;

    /** The slot whose factor changes, or -1. */
    private int rescaledSlot;

    /**
     * The visited slots, and for each visit the elements of the scaled column and of the row. Internal slots come
     * first, and their row elements are multiplied by the old pivot.
     */
    private char[] visited = {};

    private double[] columnAt = {};
    private double[] rowAt = {};
    private int internalVisits;
    private int visits;

    RankOneUpdate(SumUpperLists upper) {
        this.upper = upper;
    }

    static double plus(double weight, double change) {
        double sum = weight + change;
        return Math.abs(sum) <= CANCELLED * Math.abs(weight) ? 0 : sum;
    }

    /**
     * Brings one query up to date with this update.
     *
     * @param uploaded by slot, the result of uploading the query's seeds; empty if the fold has no seeds
     * @param hosts the query's hosts
     * @param exports by proxy; the change in the subgraph's message to each host is added here
     */
    public void revise(Fold fold, double[] uploaded, Hosts hosts, double[] exports) {
        double sent = 0;
        if (uploaded.length > 0) {
            sent = rescaledSlot < 0 ? 0 : uploaded[rescaledSlot];
            for (int i = 0; i < internalVisits; i++) {
                double old = uploaded[visited[i]];
                uploaded[visited[i]] = plus(old, columnAt[i] * sent);
                sent += old * rowAt[i];
            }
            for (int i = internalVisits; i < visits; i++) {
                uploaded[visited[i]] = plus(uploaded[visited[i]], columnAt[i] * sent);
            }
        }
        for (int i = internalVisits; i < visits; i++) {
            int host = fold.host(visited[i]);
            sent += rowAt[i] * upper.oldFactor(host) * hosts.rawValue(host);
        }
        for (int i = internalVisits; i < visits; i++) {
            exports[visited[i] - fold.folded] += columnAt[i] * sent;
        }
    }

    void begin(Fold fold) {
        changedSenders.clear();
        oldShortcuts = DoubleArrays.grow(oldShortcuts, fold.out.shortcuts().weights.length, 0);
        if (column.length < fold.size()) {
            int capacity = fold.size() + fold.size() / 2;
            column = new double[capacity];
            row = new double[capacity];
            marks = new long[capacity / Long.SIZE + 1];
            visited = new char[capacity];
            columnAt = new double[capacity];
            rowAt = new double[capacity];
        }
    }

    void prepareEdge(int sender, int receiver, double gain) {
        rescaledSlot = -1;
        scale = gain;
        row[sender] = 1;
        column[receiver] = 1;
        marks[sender >>> 6] |= 1L << sender;
        marks[receiver >>> 6] |= 1L << receiver;
    }

    /**
     * Gives a slot a new factor and pivot, but only if {@code lessening} matches whether the factor's magnitude falls.
     * Returns whether there is an update to run.
     */
    boolean prepareFactor(Fold fold, int slot, double factor, boolean lessening) {
        double loop = fold.loops[slot];
        double old = fold.pivots[slot];
        double oldFactor = old / (1 + old * loop);
        if (lessening != Math.abs(factor) < Math.abs(oldFactor)) {
            return false;
        }
        if (!(Math.abs(factor * loop) < 1)) {
            fold.roundingError = Double.POSITIVE_INFINITY;
            return false;
        }
        fold.noteFactor(slot, oldFactor, factor);
        fold.pivots[slot] = factor / (1 - factor * loop);
        scale = fold.pivots[slot] - old;
        if (scale == 0 || fold.out.later().length(slot) == 0) {
            return false;
        }
        rescaledSlot = slot;
        spread(fold.out.later(), slot, column, 1);
        spread(fold.in.later(), slot, row, 1);
        return true;
    }

    /** Runs the prepared update. Returns false, with the shortcuts unchanged, if some slot's loop would diverge. */
    boolean run(Fold fold) {
        visits = 0;
        internalVisits = 0;
        int size = fold.size();
        for (int word = 0; word << 6 < size; word++) {
            while (marks[word] != 0) {
                int slot = word << 6 | Long.numberOfTrailingZeros(marks[word]);
                marks[word] &= marks[word] - 1;
                if (!visit(fold, slot)) {
                    Arrays.fill(column, 0);
                    Arrays.fill(row, 0);
                    Arrays.fill(marks, 0);
                    fold.roundingError = Double.POSITIVE_INFINITY;
                    return false;
                }
            }
        }
        changeShortcuts(fold);
        return true;
    }

    private boolean visit(Fold fold, int slot) {
        double received = column[slot];
        double sent = row[slot];
        visited[visits] = (char) slot;
        columnAt[visits] = scale * received;
        if (slot >= fold.folded) {
            rowAt[visits++] = sent;
            return true;
        }
        double pivot = fold.pivots[slot];
        rowAt[visits++] = pivot * sent;
        internalVisits = visits;
        column[slot] = 0;
        row[slot] = 0;
        if (sent != 0) {
            changeAndSpread(fold.out.later(), slot, column, scale * sent, pivot * received);
        } else if (received != 0) {
            spread(fold.out.later(), slot, column, pivot * received);
        }
        if (received != 0) {
            changeAndSpread(fold.in.later(), slot, row, scale * received, pivot * sent);
        } else if (sent != 0) {
            spread(fold.in.later(), slot, row, pivot * sent);
        }
        return received == 0 || sent == 0 || changeLoop(fold, slot, scale * received * sent);
    }

    private boolean changeLoop(Fold fold, int slot, double change) {
        double remaining = 1 - fold.pivots[slot] * change;
        double pivot = fold.pivots[slot] / remaining;
        double loop = plus(fold.loops[slot], change);
        fold.pivots[slot] = pivot;
        fold.loops[slot] = loop;
        scale /= remaining;
        // A loop whose gain is near 1 magnifies the rounding error of its own change.
        fold.roundingError += Math.abs(pivot * loop) + Math.abs(1 / remaining - 1);
        return remaining > 0 && pivot * loop > -0.5;
    }

    /** Adds a multiple of a slot's entries to the vector. */
    private void spread(SparseRows rows, int slot, double[] vector, double multiple) {
        char[] others = rows.columns;
        double[] weights = rows.weights;
        long[] marked = marks;
        int end = rows.end(slot);
        for (int i = rows.start(slot); i < end; i++) {
            int other = others[i];
            double old = vector[other];
            if (old == 0) {
                marked[other >>> 6] |= 1L << other;
            }
            vector[other] = old + weights[i] * multiple;
        }
        activations += end - rows.start(slot);
    }

    /** Adds a multiple of a slot's entries to the vector, and a multiple of the old vector to the entries. */
    private void changeAndSpread(SparseRows rows, int slot, double[] vector, double change, double multiple) {
        char[] others = rows.columns;
        double[] weights = rows.weights;
        long[] marked = marks;
        int end = rows.end(slot);
        for (int i = rows.start(slot); i < end; i++) {
            int other = others[i];
            double old = vector[other];
            double weight = weights[i];
            if (old != 0) {
                weights[i] = plus(weight, change * old);
            } else if (multiple != 0) {
                marked[other >>> 6] |= 1L << other;
            }
            vector[other] = old + weight * multiple;
        }
        activations += end - rows.start(slot);
    }

    private void changeShortcuts(Fold fold) {
        double largestColumn = 0;
        double largestRow = 0;
        boolean leaves = false;
        for (int i = 0; i < visits; i++) {
            double factor = i < internalVisits ? 1 : upper.outWeight(fold.host(visited[i]));
            largestColumn = Math.max(largestColumn, Math.abs(columnAt[i]));
            largestRow = Math.max(largestRow, Math.abs(rowAt[i] * factor));
            leaves |= i >= internalVisits && columnAt[i] != 0;
        }
        fold.roundingError += 1 + largestColumn * largestRow;
        for (int i = internalVisits; leaves && i < visits; i++) {
            if (rowAt[i] != 0) {
                changeShortcutsFrom(fold.out.shortcuts(), visited[i], scale * rowAt[i]);
            }
        }
        for (int i = internalVisits; i < visits; i++) {
            column[visited[i]] = 0;
            row[visited[i]] = 0;
        }
    }

    private void changeShortcutsFrom(SparseRows shortcuts, int slot, double multiple) {
        char[] receivers = shortcuts.columns;
        double[] weights = shortcuts.weights;
        double[] vector = column;
        int start = shortcuts.start(slot);
        int end = shortcuts.end(slot);
        if (changedSenders.add(slot)) {
            System.arraycopy(weights, start, oldShortcuts, start, end - start);
        }
        for (int i = start; i < end; i++) {
            weights[i] = plus(weights[i], multiple * vector[receivers[i]]);
        }
        activations += end - start;
    }
}
