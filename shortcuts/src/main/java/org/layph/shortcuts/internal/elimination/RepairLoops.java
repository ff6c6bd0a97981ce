package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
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
    private static final int NONE = -1;

    /** A note has a slot in its low 16 bits, then the side, then a flag for an entry that may have become worse. */
    private static final int SIDE_SHIFT = 16;

    private static final int SUSPECT = 1 << 17;

    /** When two rows are intersected, a row over this many times as long as the other is read by binary search. */
    private static final int UNEVEN = 8;

    private final Algebra algebra;
    private final FoldEdges edges;
    private final Direction[] sides = new Direction[2];

    /** A bit for each slot that has notes, and each slot's newest note. Between repairs no slot has a note. */
    private long[] marks = {};

    private int[] newestNote = {};

    /** A note records that an entry may have changed, in two ints: the other end with flags, and the previous note. */
    private int[] notes = {};

    private double[] weightsNoted = {};
    private int noteCount;

    /** The entries of the slot that is being settled, for each side: other ends, weights before and weights now. */
    private final char[][] ends = {{}, {}};

    private final double[][] before = {{}, {}};
    private final double[][] now = {{}, {}};
    private final int[] lengths = new int[2];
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
        for (int word = 0; word << 6 < fold.size(); word++) {
            while (marks[word] != 0) {
                int slot = word << 6 | Long.numberOfTrailingZeros(marks[word]);
                settle(fold, slot);
                marks[word] &= ~(1L << slot);
                newestNote[slot] = NONE;
            }
        }
        assert Invariants.directionsAgree(fold);
    }

    private void begin(Fold fold) {
        sides[OUT] = fold.out;
        sides[IN] = fold.in;
        noteCount = 0;
        if (newestNote.length < fold.size()) {
            int capacity = fold.size() + fold.size() / 2;
            marks = new long[capacity / Long.SIZE + 1];
            newestNote = new int[capacity];
            Arrays.fill(newestNote, NONE);
            for (int side = OUT; side <= IN; side++) {
                ends[side] = new char[capacity];
                before[side] = new double[capacity];
                now[side] = new double[capacity];
            }
        }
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
            note(fold, OUT, from, to, current, SUSPECT);
        }
    }

    /** Gives a better weight to an entry, located by {@link SparseRows#find}, and returns the entry's index. */
    private int improve(Fold fold, int side, SparseRows rows, int entry, int slot, int other, double weight) {
        note(fold, side, slot, other, entry < 0 ? algebra.zero() : rows.weight(entry), 0);
        storeMirrored(fold, side, slot, other, weight);
        if (entry < 0) {
            return rows.insert(slot, ~entry, other, weight);
        }
        rows.setWeight(entry, weight);
        return entry;
    }

    /** Writes an entry's copy in the rows of its other end. */
    private void storeMirrored(Fold fold, int side, int slot, int other, double weight) {
        SparseRows rows = fold.rowsOf(sides[1 - side], /* slot= */ other, /* other= */ slot);
        int entry = rows.find(other, slot);
        if (entry < 0) {
            rows.insert(other, ~entry, slot, weight);
        } else {
            rows.setWeight(entry, weight);
        }
    }

    private void note(Fold fold, int side, int slot, int other, double weight, int flags) {
        boolean own = Math.min(slot, other) < fold.folded ? slot < other : side == OUT;
        int owner = own ? slot : other;
        if (noteCount == weightsNoted.length) {
            weightsNoted = DoubleArrays.grow(weightsNoted, noteCount + 1);
            notes = IntArrays.ensureCapacity(notes, 2 * weightsNoted.length);
        }
        notes[2 * noteCount] = (own ? other | side << SIDE_SHIFT : slot | (1 - side) << SIDE_SHIFT) | flags;
        notes[2 * noteCount + 1] = newestNote[owner];
        weightsNoted[noteCount] = weight;
        newestNote[owner] = noteCount++;
        marks[owner >>> 6] |= 1L << owner;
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
        int lastSuspect = NONE;
        for (int note = newestNote[slot]; note != NONE; note = notes[2 * note + 1]) {
            int code = notes[2 * note];
            int side = code >>> SIDE_SHIFT & 1;
            int other = (char) code;
            SparseRows rows = side == OUT ? out : fold.in.later();
            int entry = rows.find(slot, other);
            int index = entry - rows.start(slot);
            // A weight that has changed since the note was either computed again or replaced by a better triangle.
            if ((code & SUSPECT) != 0 && code != lastSuspect && now[side][index] == weightsNoted[note]) {
                lastSuspect = code;
                double weight =
                        recompute(fold, side == OUT ? slot : other, side == OUT ? other : slot, now[side][index]);
                if (weight != now[side][index]) {
                    now[side][index] = weight;
                    rows.setWeight(entry, weight);
                    storeMirrored(fold, side, slot, other, weight);
                }
            }
            before[side][index] = weightsNoted[note];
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

    /** Returns the best triangle's weight. The latest slots are tried first, since most paths pass through them. */
    private double bestTriangle(SparseRows shorter, int shortRow, SparseRows longer, int longRow, double goodEnough) {
        int start = shorter.start(shortRow);
        int otherStart = longer.start(longRow);
        int other = longer.end(longRow) - 1;
        boolean uneven = longer.length(longRow) > UNEVEN * shorter.length(shortRow);
        char[] columns = longer.columns;
        double best = algebra.zero();
        int i = shorter.end(shortRow) - 1;
        for (; i >= start && other >= otherStart && best != goodEnough; i--) {
            int middle = shorter.columns[i];
            if (uneven) {
                other = longer.seek(otherStart, other + 1, middle + 1) - 1;
            }
            while (other >= otherStart && columns[other] > middle) {
                other--;
            }
            if (other >= otherStart && columns[other] == middle) {
                best = algebra.aggregate(best, algebra.times(shorter.weight(i), longer.weight(other)));
            }
        }
        activations += shorter.end(shortRow) - 1 - i;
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
        int opposite = 1 - side;
        boolean changed = false;
        for (int i = 0; i < lengths[side]; i++) {
            if (before[side][i] != now[side][i]) {
                changed = true;
                int end = ends[side][i];
                if (side == IN && end >= fold.folded && before[side][i] == algebra.zero()) {
                    fold.newSenders.add(end);
                }
                // The third entries are in the opposite side's rows of this end: earlier slots first, then later slots.
                int split = 0;
                while (split < lengths[opposite] && ends[opposite][split] < Math.min(end, fold.folded)) {
                    split++;
                }
                relax(fold, opposite, i, sides[opposite].earlier(), 0, split);
                relax(fold, opposite, i, fold.rowsOf(sides[opposite], end, end), split, lengths[opposite]);
            }
        }
        return changed;
    }

    /** Relaxes the triangles that one changed entry of the opposite side forms with a range of this side's entries. */
    private void relax(Fold fold, int side, int changed, SparseRows rows, int from, int to) {
        int slot = ends[1 - side][changed];
        double oldWeight = before[1 - side][changed];
        double newWeight = now[1 - side][changed];
        char[] others = ends[side];
        int entry = rows.start(slot);
        int end = rows.end(slot);
        for (int i = from; i < to; i++) {
            int other = others[i];
            if (entry < end && rows.columns[entry] < other && ++entry < end && rows.columns[entry] < other) {
                entry = rows.seek(entry, end, other);
            }
            boolean present = entry < end && rows.columns[entry] == other;
            double current = present ? rows.weight(entry) : algebra.zero();
            double offered = algebra.times(newWeight, now[side][i]);
            if (algebra.improves(offered, current)) {
                if (other != slot) {
                    entry = improve(fold, side, rows, present ? entry : ~entry, slot, other, offered);
                    end = rows.end(slot);
                }
            } else if (offered != current && algebra.times(oldWeight, before[side][i]) == current) {
                note(fold, side, slot, other, current, SUSPECT);
            }
        }
        activations += to - from;
    }
}
