package org.layph.core.internal.flat;

/**
 * A priority queue of vertices that orders their keys only as finely as a search needs.
 *
 * <p>Keys that agree in all but some low bits form a class, as in delta-stepping. The least class is called due, and
 * its vertices are popped in groups, in order of arrival. A search then visits a few vertices twice, but can prefetch
 * the edges of a whole group, and neighbours stay together. The search reports its repeated visits, and the classes
 * narrow or widen until repeats are a small share of all visits, whatever the scale of the keys.
 *
 * <p>The other classes wait in a radix heap with digits of six bits. An entry is in the bucket of the highest digit in
 * which it differs from the due class, and moves down only when its bucket is the lowest. A key below the due class is
 * due at once.
 */
public final class RadixQueue {
    private static final int DIGIT_BITS = 6;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int LEVELS = 11;
    private static final int DUE = LEVELS * DIGITS;

    /** The temporary bucket for entries that are being redistributed. */
    private static final int SPARE = DUE + 1;

    /** With this many low bits ignored, the keys of a class differ by up to 50%. */
    private static final int MOST_IGNORED_BITS = 51;

    private static final int FIRST_IGNORED_BITS = 46;

    /** The class width is reviewed after about this many visits, or later if the queue is long and costly to sort. */
    private static final int LEAST_SAMPLE = 1024;

    /** Classes narrow if more than 1 / NARROWING_VISITS of the visits are repeats. */
    private static final int NARROWING_VISITS = 7;

    /** Classes widen if less than 1 / WIDENING_VISITS of the visits are repeats. */
    private static final int WIDENING_VISITS = 32;

    private final Buckets buckets = new Buckets(SPARE + 1);
    private final int[] movingVertices = new int[Buckets.CHUNK];
    private final double[] movingKeys = new double[Buckets.CHUNK];
    private final long[] occupiedDigits = new long[LEVELS];

    private int occupiedLevels;
    private long dueClass = Long.MIN_VALUE;
    private int ignoredBits = FIRST_IGNORED_BITS;
    private int waiting;
    private long visits;
    private long repeats;

    /** Returns a queue that orders keys exactly, to be read with {@link #leastKey} and {@link #popLeast}. */
    static RadixQueue exact() {
        RadixQueue queue = new RadixQueue();
        queue.ignoredBits = 0;
        return queue;
    }

    /** Returns the least key of a non-empty exact queue. No smaller key may be pushed until the queue is empty. */
    double leastKey() {
        if (buckets.isEmpty(DUE)) {
            openLowestBucket();
        }
        return keyOf(dueClass);
    }

    /** Takes some vertices of the due class, and returns how many. Returns 0 once that class is exhausted. */
    int popLeast(int[] vertices, double[] keys) {
        int count = buckets.isEmpty(DUE) ? 0 : buckets.take(DUE, vertices, keys);
        waiting -= count;
        return count;
    }

    public void push(int vertex, double key) {
        place(vertex, key);
        waiting++;
    }

    /** Reports that a search pushes a vertex again. This counts as a repeat if its earlier key was already due. */
    void noteRepeat(double earlierKey) {
        if (classOf(earlierKey) <= dueClass) {
            repeats++;
        }
    }

    /** Whether the queue holds any vertex. An empty queue is also reset for a new search. */
    public boolean hasNext() {
        if (waiting == 0) {
            dueClass = Long.MIN_VALUE;
        }
        return waiting > 0;
    }

    /** Takes some vertices of the least class, and returns how many. Returns 0 if the queue is empty. */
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

    /** Returns the key's class. Classes sort as their keys do. */
    private long classOf(double key) {
        return sortable(key) >> ignoredBits;
    }

    /** Turns a key into a long that sorts as the key does. Adding 0.0 turns -0.0 into 0.0. */
    public static long sortable(double key) {
        return flipIfNegative(Double.doubleToRawLongBits(key + 0.0));
    }

    /** The inverse of {@link #sortable}. */
    public static double keyOf(long sortable) {
        return Double.longBitsToDouble(flipIfNegative(sortable));
    }

    private static long flipIfNegative(long bits) {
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

    /** Makes the least class due. A bucket of the lowest level holds one class, and so needs no redistribution. */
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

    /** Marks the lowest occupied bucket as unoccupied and returns it. The caller must empty that bucket. */
    private int removeLowestBucket() {
        int level = Integer.numberOfTrailingZeros(occupiedLevels);
        long digits = occupiedDigits[level];
        occupiedDigits[level] = digits & digits - 1;
        if (occupiedDigits[level] == 0) {
            occupiedLevels &= occupiedLevels - 1;
        }
        return level * DIGITS + Long.numberOfTrailingZeros(digits);
    }

    /** Makes the least class in the spare bucket due, and redistributes the bucket's entries relative to that class. */
    private void spread() {
        dueClass = classOf(buckets.leastKey(SPARE));

        while (!buckets.isEmpty(SPARE)) {
            placeMoving(buckets.take(SPARE, movingVertices, movingKeys));
        }
    }

    private void placeMoving(int count) {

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
