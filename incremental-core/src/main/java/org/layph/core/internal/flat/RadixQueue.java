package org.layph.core.internal.flat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue of vertices that orders their keys only as finely as a search needs.
 *
 * <p>Keys that agree in all but some low bits form a class, as in delta-stepping. The vertices of the least class are
 * due, and leave in groups, in order of arrival. A search then visits a few of them twice, but can fetch the edges of a
 * whole group from memory at once, and neighbours stay together. It reports its repeated visits, and the classes narrow
 * or widen until those are a small share of all, whatever the scale of the keys.
 *
 * <p>The other classes wait in a radix heap over their bits, six at a time: an entry is in the bucket of the highest
 * digit in which it differs from the class that is due, and moves down only when its bucket is the lowest. A key below
 * that class is due at once.
 */
public final class RadixQueue {
    private static final int DIGIT_BITS = 6;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int LEVELS = 11;
    private static final int DUE = LEVELS * DIGITS;

    /** The bucket whose entries are being placed anew. */
    private static final int SPARE = DUE + 1;

    /** With this many bits ignored, the keys of a class differ by up to a half. */
    private static final int MOST_IGNORED_BITS = 51;

    private static final int FIRST_IGNORED_BITS = 46;

    /** The classes are judged after this many visits, and later while so many wait that sorting them anew is dear. */
    private static final int LEAST_SAMPLE = 1024;

    /** Classes narrow if more than one visit in so many is repeated. */
    private static final int NARROWING_VISITS = 7;

    /** Classes widen if less than one visit in so many is repeated. */
    private static final int WIDENING_VISITS = 32;

    private final Buckets buckets = new Buckets(SPARE + 1);
    private final int[] movingVertices = new int[Buckets.CHUNK];
    private final double[] movingKeys = new double[Buckets.CHUNK];
    private final long[] occupiedDigits = new long[LEVELS];
    private final @Nullable IntArrayList movedDown;
    private int occupiedLevels;
    private long dueClass = Long.MIN_VALUE;
    private int ignoredBits;
    private int waiting;
    private long visits;
    private long repeats;

    public RadixQueue() {
        this(FIRST_IGNORED_BITS, null);
    }

    private RadixQueue(int ignoredBits, @Nullable IntArrayList movedDown) {
        this.ignoredBits = ignoredBits;
        this.movedDown = movedDown;
    }

    /**
     * A queue in which each key is a class of its own, to be read with {@link #leastKey} and {@link #popLeast}.
     *
     * @param movedDown is left holding the entries of the bucket that was opened last, which will be due soon if they are few
     */
    public static RadixQueue exact(IntArrayList movedDown) {
        return new RadixQueue(0, movedDown);
    }

    /** For an exact queue that is not empty. Until the queue is empty, no key may be pushed that is less than this. */
    public double leastKey() {
        if (buckets.isEmpty(DUE)) {
            openLowestBucket();
        }
        return Double.longBitsToDouble(sortable(dueClass));
    }

    /** Takes some vertices of the class that is due, and returns how many; 0 if all of them have been taken. */
    public int popLeast(int[] vertices, double[] keys) {
        int count = buckets.isEmpty(DUE) ? 0 : buckets.take(DUE, vertices, keys);
        waiting -= count;
        return count;
    }

    public void push(int vertex, double key) {
        place(vertex, key);
        waiting++;
    }

    /** Reports that a vertex is pushed again in one search, and the key that it had. */
    void noteRepeat(double earlierKey) {
        if (classOf(earlierKey) <= dueClass) {
            repeats++;
        }
    }

    /** Whether any vertex waits. Once none does, the queue is ready for a new search. */
    public boolean hasNext() {
        if (waiting == 0) {
            dueClass = Long.MIN_VALUE;
        }
        return waiting > 0;
    }

    /** Takes some vertices of the least class, and returns how many; 0 if none waits. */
    public int pop(int[] vertices, double[] keys) {
        if (waiting == 0) {
            dueClass = Long.MIN_VALUE;
            return 0;
        }
        if (visits > LEAST_SAMPLE + 2L * waiting || NARROWING_VISITS * repeats > LEAST_SAMPLE + visits + waiting / 16) {
            adapt();
        }
        if (buckets.isEmpty(DUE)) {
            openLowestBucket();
        }
        int count = buckets.take(DUE, vertices, keys);
        waiting -= count;
        visits += count;
        return count;
    }

    /** Classes sort as their keys do. Adding zero makes the two zeros one. */
    private long classOf(double key) {
        return sortable(Double.doubleToRawLongBits(key + 0.0)) >> ignoredBits;
    }

    /** Turns the bits of a double into a long that sorts as the double does, and back. */
    private static long sortable(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    private void place(int vertex, double key) {
        long keyClass = classOf(key);
        int bucket = DUE;
        if (keyClass > dueClass) {
            int level = (63 - Long.numberOfLeadingZeros(keyClass ^ dueClass)) / DIGIT_BITS;
            int digit = (int) ((keyClass ^ Long.MIN_VALUE) >>> (level * DIGIT_BITS)) & (DIGITS - 1);
            occupiedDigits[level] |= 1L << digit;
            occupiedLevels |= 1 << level;
            bucket = level * DIGITS + digit;
        }
        buckets.add(bucket, vertex, key);
    }

    /** A bucket of the lowest level holds one class, and is due as a whole. */
    private void openLowestBucket() {
        int bucket = removeLowestBucket();
        if (bucket < DIGITS) {
            dueClass = (dueClass & -DIGITS) | bucket;
            buckets.moveAll(bucket, DUE);
        } else {
            buckets.moveAll(bucket, SPARE);
            spread();
        }
    }

    /** Returns the bucket, which the caller must empty. */
    private int removeLowestBucket() {
        int level = Integer.numberOfTrailingZeros(occupiedLevels);
        long digits = occupiedDigits[level];
        occupiedDigits[level] = digits & digits - 1;
        if (occupiedDigits[level] == 0) {
            occupiedLevels &= occupiedLevels - 1;
        }
        return level * DIGITS + Long.numberOfTrailingZeros(digits);
    }

    /** Makes the least class of the spare bucket due, which spreads the others over the levels below their own. */
    private void spread() {
        dueClass = classOf(buckets.leastKey(SPARE));
        if (movedDown != null) {
            movedDown.clear();
        }
        while (!buckets.isEmpty(SPARE)) {
            placeMoving(buckets.take(SPARE, movingVertices, movingKeys));
        }
    }

    private void placeMoving(int count) {
        if (movedDown != null) {
            movedDown.addElements(movedDown.size(), movingVertices, 0, count);
        }
        for (int i = 0; i < count; i++) {
            place(movingVertices[i], movingKeys[i]);
        }
    }

    private void adapt() {
        long narrowing = Math.min(DIGIT_BITS, NARROWING_VISITS * repeats / (visits + 1));
        int step = WIDENING_VISITS * repeats < visits ? 1 : (int) -narrowing;
        int bits = Math.max(0, Math.min(MOST_IGNORED_BITS, ignoredBits + step));
        visits = 0;
        repeats = 0;
        if (bits != ignoredBits) {
            ignoredBits = bits;
            sortAnew();
        }
    }

    private void sortAnew() {
        buckets.moveAll(DUE, SPARE);
        while (occupiedLevels != 0) {
            int bucket = removeLowestBucket();
            while (!buckets.isEmpty(bucket)) {
                spareMoving(buckets.take(bucket, movingVertices, movingKeys));
            }
        }
        spread();
    }

    private void spareMoving(int count) {
        for (int i = 0; i < count; i++) {
            buckets.add(SPARE, movingVertices[i], movingKeys[i]);
        }
    }
}
