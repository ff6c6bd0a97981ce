package org.layph.core.internal.flat;

import java.util.Arrays;

/**
 * A priority queue of vertices for keys that rarely fall below the last one taken.
 *
 * <p>It is a radix heap over the bits of the keys, six at a time: an entry waits in the bucket of the highest digit in
 * which it differs from the last key taken, and moves down only when its bucket is the lowest. Equal keys, and keys
 * below the last one taken, leave in order of arrival at constant cost.
 *
 * <p>Vertices leave in small groups, in no order within a group. A search then visits a few of them twice, but can
 * fetch all their edges from memory at once, which on a large graph is most of its time.
 */
public final class RadixQueue {
    private static final int DIGIT_BITS = 6;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int LEVELS = 11;
    private static final int TAKEN_SHARE = 16;
    private static final long[] EMPTY = {};

    /** Pairs of (ordered key, vertex). */
    private final long[][] buckets = new long[LEVELS * DIGITS][];

    private final int[] sizes = new int[LEVELS * DIGITS];
    private final long[] occupiedDigits = new long[LEVELS];
    private int occupiedLevels;
    private long[] due = new long[16];
    private int dueFrom;
    private int dueTo;
    private long floor = Long.MIN_VALUE;
    private int waiting;

    public RadixQueue() {
        Arrays.fill(buckets, EMPTY);
    }

    public void push(int vertex, double key) {
        long bits = Double.doubleToRawLongBits(key);
        place(bits ^ (bits >> 63 >>> 1), vertex);
        waiting++;
    }

    /**
     * Takes some of the vertices with the least keys, as many as fit the arrays but only a small share of all that wait.
     * Returns how many; after 0 it is ready for a new run.
     */
    public int pop(int[] vertices, double[] keys) {
        int wanted = Math.min(vertices.length, 1 + waiting / TAKEN_SHARE);
        int count = 0;
        while (count < wanted && count < waiting) {
            if (dueFrom == dueTo) {
                dueFrom = 0;
                dueTo = 0;
                openLowestBucket(wanted);
            }
            for (; count < wanted && dueFrom < dueTo; dueFrom += 2) {
                long key = due[dueFrom];
                keys[count] = Double.longBitsToDouble(key ^ (key >> 63 >>> 1));
                vertices[count++] = (int) due[dueFrom + 1];
            }
        }
        waiting -= count;
        if (count == 0) {
            floor = Long.MIN_VALUE;
        }
        return count;
    }

    private void place(long key, long vertex) {
        if (key <= floor) {
            if (dueTo == due.length) {
                makeRoom();
            }
            due[dueTo] = key;
            due[dueTo + 1] = vertex;
            dueTo += 2;
            return;
        }
        int level = (63 - Long.numberOfLeadingZeros(key ^ floor)) / DIGIT_BITS;
        int digit = (int) ((key ^ Long.MIN_VALUE) >>> (level * DIGIT_BITS)) & (DIGITS - 1);
        int bucket = level * DIGITS + digit;
        int size = sizes[bucket];
        long[] entries = buckets[bucket];
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, Math.max(8, 2 * size));
            buckets[bucket] = entries;
        }
        entries[size] = key;
        entries[size + 1] = vertex;
        sizes[bucket] = size + 2;
        occupiedDigits[level] |= 1L << digit;
        occupiedLevels |= 1 << level;
    }

    private void makeRoom() {
        long[] target = 2 * dueFrom >= due.length ? due : new long[2 * due.length];
        System.arraycopy(due, dueFrom, target, 0, dueTo - dueFrom);
        due = target;
        dueTo -= dueFrom;
        dueFrom = 0;
    }

    /** A bucket of no more than so many entries becomes due as a whole, unsorted. */
    private void openLowestBucket(int wholeUpTo) {
        int level = Integer.numberOfTrailingZeros(occupiedLevels);
        long digits = occupiedDigits[level];
        int bucket = level * DIGITS + Long.numberOfTrailingZeros(digits);
        digits &= digits - 1;
        occupiedDigits[level] = digits;
        if (digits == 0) {
            occupiedLevels &= occupiedLevels - 1;
        }
        long[] entries = buckets[bucket];
        int size = sizes[bucket];
        sizes[bucket] = 0;
        long least = entries[0];
        long greatest = least;
        for (int i = 2; i < size; i += 2) {
            least = Math.min(least, entries[i]);
            greatest = Math.max(greatest, entries[i]);
        }
        floor = size <= 2 * wholeUpTo ? greatest : least;
        for (int i = 0; i < size; i += 2) {
            place(entries[i], entries[i + 1]);
        }
    }
}
