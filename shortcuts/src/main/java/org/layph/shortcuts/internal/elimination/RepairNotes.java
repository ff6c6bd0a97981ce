package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The entries of a fold that may have changed during a repair, as a linked list for each slot that owns some. Between repairs it is empty. */
final class RepairNotes {
    static final int NONE = -1;

    /** A code has the entry's other end in its low 16 bits, then the side, then a flag for an entry that may have become worse. */
    private static final int SIDE_SHIFT = 16;

    private static final int SUSPECT = 1 << 17;

    /** A bit for each slot that has notes, and each slot's newest note. */
    private long[] marks = {};

    private int[] newest = {};

    /** Two ints for each note: its code, and the slot's previous note. */
    private int[] notes = {};

    private double[] weights = {};
    private int count;

    void begin(int slots) {
        count = 0;
        if (newest.length < slots) {
            marks = new long[slots / Long.SIZE + 1];
            newest = new int[slots];
            Arrays.fill(newest, NONE);
        }
    }

    void add(int owner, int side, int other, double weight, boolean suspect) {
        if (count == weights.length) {
            weights = DoubleArrays.grow(weights, count + 1);
            notes = IntArrays.ensureCapacity(notes, 2 * weights.length);
        }
        notes[2 * count] = other | side << SIDE_SHIFT | (suspect ? SUSPECT : 0);
        notes[2 * count + 1] = newest[owner];
        weights[count] = weight;
        newest[owner] = count++;
        marks[owner >>> 6] |= 1L << owner;
    }

    /** The first slot with notes, or NONE. No slot before {@code from} may have any. */
    int firstOwner(int from, int slots) {
        for (int word = from >>> 6; word << 6 < slots; word++) {
            if (marks[word] != 0) {
                return word << 6 | Long.numberOfTrailingZeros(marks[word]);
            }
        }
        return NONE;
    }

    void clear(int owner) {
        marks[owner >>> 6] &= ~(1L << owner);
        newest[owner] = NONE;
    }

    int newest(int owner) {
        return newest[owner];
    }

    int previous(int note) {
        return notes[2 * note + 1];
    }

    /** Equal for two notes of one slot that say the same of the same entry. */
    int code(int note) {
        return notes[2 * note];
    }

    int other(int note) {
        return (char) code(note);
    }

    int side(int note) {
        return code(note) >>> SIDE_SHIFT & 1;
    }

    boolean isSuspect(int note) {
        return (code(note) & SUSPECT) != 0;
    }

    /** The weight that the entry had when it was noted. */
    double weight(int note) {
        return weights[note];
    }
}
