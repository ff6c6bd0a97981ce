package org.layph.shortcuts.internal.elimination;

import java.util.Arrays;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The partial customization of "Customizable Contraction Hierarchies". The class is copied for each algebra.
 *
 * <p>An entry belongs to its earlier end, and a shortcut to its sender. Slots are settled in order. An entry into a
 * slot and an entry out of it form a path of two steps, which makes a triangle with the entry between their other ends.
 * If the path has become better than that third entry, the entry takes the path's weight at once. If the path gave the
 * entry its weight and has become worse, the entry is computed again from all its triangles when its own slot is
 * settled. Earlier slots are final by then, so no entry's weight can depend on itself.
 */
final class RepairLoops implements Repair {
    private static final int OUT = 0;
    private static final int IN = 1;

    /** A row is scanned whole, which takes no unpredictable branch, unless it is over this many times as long as the list that it is compared with. Then it is read by binary search. */
    private static final int UNEVEN = 8;

    private static final int SHORT_ROW = 32;

    private final Algebra algebra;
    private final FoldEdges edges;
    private final Direction[] sides = new Direction[2];
    private final RepairNotes notes = new RepairNotes();

    /** The entries of the slot that is being settled, for each side: other ends, weights before and weights now. */
    private final char[][] ends = {{}, {}};

    private final double[][] before = {{}, {}};
    private final double[][] now = {{}, {}};
    private final int[] lengths = new int[2];

    /** By slot, the weights of one row that other rows are being compared with. Between uses all are the algebra's zero. */
    private double[] scattered = {};

    /** The entries of one row that a changed triangle may concern. */
    private int[] concerned = {};

    private long activations;

    RepairLoops(Algebra algebra, FoldEdges edges) {
        this.algebra = algebra;
        this.edges = edges;
    }

    @Override
    public long takeActivations() {
        long taken = activations;
        activations = 0;
        return taken;
    }

    @Override
    public void followEdits(Fold fold) {
        begin(fold);
        EdgeChanges edits = fold.edits;
        for (int edit = 0; edit < edits.size(); edit++) {
            followEdit(fold, edits.sender(edit), edits.receiver(edit), edits.oldWeight(edit));
        }
        edits.clear();
        for (int slot = notes.firstOwner(0, fold.size());
                slot != RepairNotes.NONE;
                slot = notes.firstOwner(slot, fold.size())) {
            settle(fold, slot);
            notes.clear(slot);
        }
        assert Invariants.directionsAgree(fold);
    }

    private void begin(Fold fold) {
        sides[OUT] = fold.out;
        sides[IN] = fold.in;
        if (scattered.length < fold.size()) {
            int capacity = fold.size() + fold.size() / 2;
            scattered = new double[capacity];
            Arrays.fill(scattered, algebra.zero());
            concerned = new int[capacity];
            for (int side = OUT; side <= IN; side++) {
                ends[side] = new char[capacity];
                before[side] = new double[capacity];
                now[side] = new double[capacity];
            }
        }
        notes.begin(scattered.length);
    }

    /** Applies one edit. Later changes may have overtaken the edit, so the current weight is read from the graph. */
    private void followEdit(Fold fold, int from, int to, double oldWeight) {
        SparseRows rows = fold.rowsOf(fold.out, from, to);
        int entry = rows.find(from, to);
        double current = entry < 0 ? algebra.zero() : rows.weight(entry);
        double weight = edges.weight(fold, from, to);
        if (algebra.improves(weight, current)) {
            improve(fold, OUT, rows, entry, from, to, weight);
        } else if (entry >= 0
                && weight != current
                && !Double.isNaN(oldWeight)
                && !algebra.improves(current, oldWeight)) {
            note(fold, OUT, from, to, current, true);
        }
    }

    /** Gives a better weight to an entry, located by {@link SparseRows#find}. */
    private void improve(Fold fold, int side, SparseRows rows, int entry, int slot, int other, double weight) {
        note(fold, side, slot, other, entry < 0 ? algebra.zero() : rows.weight(entry), false);
        storeMirrored(fold, side, slot, other, weight);
        store(rows, entry, slot, other, weight);
    }

    /** Writes an entry's copy in the rows of its other end. */
    private void storeMirrored(Fold fold, int side, int slot, int other, double weight) {
        SparseRows rows = fold.rowsOf(sides[1 - side], /* slot= */ other, /* other= */ slot);
        store(rows, rows.find(other, slot), other, slot, weight);
    }

    private static void store(SparseRows rows, int entry, int row, int column, double weight) {
        if (entry < 0) {
            rows.insert(row, ~entry, column, weight);
        } else {
            rows.setWeight(entry, weight);
        }
    }

    private void note(Fold fold, int side, int slot, int other, double weight, boolean suspect) {
        boolean own = Math.min(slot, other) < fold.folded ? slot < other : side == OUT;
        notes.add(own ? slot : other, own ? side : 1 - side, own ? other : slot, weight, suspect);
    }

    private void settle(Fold fold, int slot) {
        boolean internal = slot < fold.folded;
        SparseRows out = internal ? fold.out.later() : fold.out.shortcuts();
        load(OUT, out, slot);
        if (internal) {
            load(IN, fold.in.later(), slot);
        }
        readNotes(fold, slot, out);
        if (!internal) {
            listChangedShortcuts(fold, slot);
            return;
        }
        relaxTriangles(fold, OUT);
        if (relaxTriangles(fold, IN)) {
            fold.changedRows.add(slot);
        }
    }

    /** Copies a row, since adding entries to other rows may move it. */
    private void load(int side, SparseRows rows, int slot) {
        int start = rows.start(slot);
        int length = rows.length(slot);
        System.arraycopy(rows.columns, start, ends[side], 0, length);
        rows.readWeights(start, before[side], length);
        System.arraycopy(before[side], 0, now[side], 0, length);
        lengths[side] = length;
    }

    /** Recomputes the slot's suspect entries, and takes each noted entry's old weight from its oldest note. */
    private void readNotes(Fold fold, int slot, SparseRows out) {
        int lastSuspect = RepairNotes.NONE;
        for (int note = notes.newest(slot); note != RepairNotes.NONE; note = notes.previous(note)) {
            int code = notes.code(note);
            int side = notes.side(note);
            int other = notes.other(note);
            SparseRows rows = side == OUT ? out : fold.in.later();
            int entry = rows.find(slot, other);
            int index = entry - rows.start(slot);
            // A weight that has changed since the note was either computed again or replaced by a better triangle.
            if (notes.isSuspect(note) && code != lastSuspect && now[side][index] == notes.weight(note)) {
                lastSuspect = code;
                double weight =
                        recompute(fold, side == OUT ? slot : other, side == OUT ? other : slot, now[side][index]);
                if (weight != now[side][index]) {
                    now[side][index] = weight;
                    rows.setWeight(entry, weight);
                    storeMirrored(fold, side, slot, other, weight);
                }
            }
            before[side][index] = notes.weight(note);
        }
    }

    /**
     * Recomputes an entry's weight. Improvements are already applied, so a triangle of the old weight ends the search.
     */
    private double recompute(Fold fold, int from, int to, double old) {
        SparseRows first = fold.out.earlier();
        SparseRows second = fold.in.earlier();
        double best = first.length(from) <= second.length(to)
                ? bestTriangle(first, from, second, to, old)
                : bestTriangle(second, to, first, from, old);
        if (best == old || Math.min(from, to) >= fold.folded) {
            return best;
        }
        return algebra.aggregate(best, edges.weight(fold, from, to));
    }

    /** Returns the best triangle's weight. */
    private double bestTriangle(SparseRows shorter, int shortRow, SparseRows longer, int longRow, double goodEnough) {
        activations += shorter.length(shortRow);
        if (longer.length(longRow) > UNEVEN * shorter.length(shortRow)) {
            return searchTriangles(shorter, shortRow, longer, longRow, goodEnough);
        }
        int start = shorter.start(shortRow);
        int end = shorter.end(shortRow);
        double[] bySlot = scattered;
        double zero = algebra.zero();
        for (int i = start; i < end; i++) {
            bySlot[shorter.columns[i]] = shorter.weight(i);
        }
        double best = scanTriangles(longer, longRow);
        for (int i = start; i < end; i++) {
            bySlot[shorter.columns[i]] = zero;
        }
        return best;
    }

    private double scanTriangles(SparseRows rows, int row) {
        double[] bySlot = scattered;
        double best = algebra.zero();
        int end = rows.end(row);
        for (int i = rows.start(row); i < end; i++) {
            double through = algebra.times(bySlot[rows.columns[i]], rows.weight(i));
            best = algebra.improves(through, best) ? through : best;
        }
        return best;
    }

    /** The latest slots are tried first, since most paths pass through them. */
    private double searchTriangles(
            SparseRows shorter, int shortRow, SparseRows longer, int longRow, double goodEnough) {
        double best = algebra.zero();
        for (int i = shorter.end(shortRow) - 1; i >= shorter.start(shortRow) && best != goodEnough; i--) {
            int other = longer.find(longRow, shorter.columns[i]);
            best = other < 0 ? best : algebra.aggregate(best, algebra.times(shorter.weight(i), longer.weight(other)));
        }
        return best;
    }

    private void listChangedShortcuts(Fold fold, int slot) {
        for (int i = 0; i < lengths[OUT]; i++) {
            if (before[OUT][i] != now[OUT][i]) {
                fold.edits.add(slot, ends[OUT][i], before[OUT][i], now[OUT][i]);
            }
        }
    }

    /** Relaxes the triangles of each changed entry on one side of the slot. Returns whether any entry had changed. */
    private boolean relaxTriangles(Fold fold, int side) {
        int first = nextChanged(side, 0);
        if (first == lengths[side]) {
            return false;
        }
        int opposite = 1 - side;
        double worstBefore = scatter(opposite);
        int split = 0;
        for (int i = first; i < lengths[side]; i = nextChanged(side, i + 1)) {
            int end = ends[side][i];
            if (side == IN && end >= fold.folded && before[side][i] == algebra.zero()) {
                fold.newSenders.add(end);
            }
            // The third entries are in the opposite side's rows of this end: earlier slots first, then later slots.
            while (split < lengths[opposite] && ends[opposite][split] < Math.min(end, fold.folded)) {
                split++;
            }
            // Two entries that formed a path before have their third entry. A new entry of the opposite side makes its
            // own.
            boolean complete = algebra.times(before[side][i], worstBefore) != algebra.zero();
            relax(fold, opposite, i, sides[opposite].earlier(), 0, split, complete);
            relax(fold, opposite, i, fold.rowsOf(sides[opposite], end, end), split, lengths[opposite], complete);
        }
        for (int i = 0; i < lengths[opposite]; i++) {
            scattered[ends[opposite][i]] = algebra.zero();
        }
        return true;
    }

    private int nextChanged(int side, int from) {
        int i = from;
        while (i < lengths[side] && before[side][i] == now[side][i]) {
            i++;
        }
        return i;
    }

    /** Scatters the better of each entry's two weights, and returns the worst old weight that is not zero. */
    private double scatter(int side) {
        double worst = algebra.unit();
        for (int i = 0; i < lengths[side]; i++) {
            double old = before[side][i];
            scattered[ends[side][i]] = algebra.aggregate(old, now[side][i]);
            worst = old != algebra.zero() && algebra.improves(worst, old) ? old : worst;
        }
        return worst;
    }

    /**
     * Relaxes the triangles that one changed entry of the opposite side forms with a range of this side's entries.
     *
     * @param complete whether all third entries exist, so that they can be picked from their row
     */
    private void relax(Fold fold, int side, int changed, SparseRows rows, int from, int to, boolean complete) {
        if (from == to) {
            return;
        }
        int slot = ends[1 - side][changed];
        int longest = UNEVEN * (to - from) + SHORT_ROW;
        int end = rows.end(slot);
        int start = rows.length(slot) > longest ? rows.seek(rows.start(slot), end, ends[side][from]) : rows.start(slot);
        if (complete && end - start <= longest) {
            int count = listConcerned(
                    rows, start, end, algebra.aggregate(before[1 - side][changed], now[1 - side][changed]));
            for (int i = 0; i < count; i++) {
                int index = Arrays.binarySearch(ends[side], from, to, rows.columns[concerned[i]]);
                if (index >= 0) {
                    relaxOne(fold, side, changed, index, rows, concerned[i]);
                }
            }
        } else {
            for (int index = from; index < to; index++) {
                if (ends[side][index] != slot) {
                    relaxOne(fold, side, changed, index, rows, rows.find(slot, ends[side][index]));
                }
            }
        }
        activations += to - from;
    }

    /** Lists the entries that are no better than the path of this weight and their scattered weight. Few are, and no other can change. */
    private int listConcerned(SparseRows rows, int start, int end, double weight) {
        char[] columns = rows.columns;
        double[] bySlot = scattered;
        int[] listed = concerned;
        int count = 0;
        for (int entry = start; entry < end; entry++) {
            if (!algebra.improves(rows.weight(entry), algebra.times(weight, bySlot[columns[entry]]))) {
                listed[count++] = entry;
            }
        }
        return count;
    }

    /** Relaxes the triangle of two of the slot's entries, whose third is located by {@link SparseRows#find}. */
    private void relaxOne(Fold fold, int side, int changed, int index, SparseRows rows, int third) {
        double current = third < 0 ? algebra.zero() : rows.weight(third);
        double offered = algebra.times(now[1 - side][changed], now[side][index]);
        if (algebra.improves(offered, current)) {
            improve(fold, side, rows, third, ends[1 - side][changed], ends[side][index], offered);
        } else if (offered != current && algebra.times(before[1 - side][changed], before[side][index]) == current) {
            note(fold, side, ends[1 - side][changed], ends[side][index], current, true);
        }
    }
}
