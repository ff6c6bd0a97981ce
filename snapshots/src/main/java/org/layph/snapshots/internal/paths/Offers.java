package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The keys that vertices have been offered, each in some lanes. They leave in exact order, all of one key together.
 *
 * <p>It is a radix heap: an offer waits in the bucket of the first digit in which its key differs from the least key
 * seen. So no key may be added that is less than what {@link #leastKey} last returned, until the queue is cleared.
 */
final class Offers {
    private static final int WORDS = 3;
    private static final int DIGIT_BITS = 6;
    private static final int MOST_SOON = 512;
    /** The bucket of the offers that have the least key; the others lie behind it in ascending order. */
    private static final int DUE = 0;

    private static final int PLACES = 1 + (Long.SIZE - 1) / DIGIT_BITS;

    /** Gets an offer that leaves the queue. */
    interface Taker {
        void take(int vertex, long lanes);
    }

    /** The code of the key, the vertex and the lanes of each offer. */
    private final long[][] buckets = new long[(1 + PLACES) << DIGIT_BITS][];

    private final int[] ends = new int[buckets.length];
    /** One bit for each bucket that is not empty, and one for each word of those that is not zero. */
    private final long[] filled = new long[1 + PLACES];

    private final IntArrayList soon = new IntArrayList();
    /** The code up to which vertices have been listed as due soon. */
    private long horizon;

    private int filledWords;
    private long least;

    Offers() {
        Arrays.fill(buckets, LongArrays.EMPTY_ARRAY);
    }

    void clear() {
        Arrays.fill(ends, 0);
        Arrays.fill(filled, 0);
        filledWords = 0;
        least = 0;
        horizon = 0;
    }

    void add(double key, int vertex, long lanes) {
        long bits = Double.doubleToRawLongBits(key + 0.0);
        put(bits < 0 ? ~bits : bits | Long.MIN_VALUE, vertex, lanes);
    }

    boolean isEmpty() {
        return filledWords == 0;
    }

    /** The queue must not be empty. */
    double leastKey() {
        if (ends[DUE] == 0) {
            spread(takeFirstBucket());
        }
        return Double.longBitsToDouble(least < 0 ? least & Long.MAX_VALUE : ~least);
    }

    /** Takes out the offers of the key that {@link #leastKey} has just returned. */
    void takeLeast(Taker taker) {
        long[] due = buckets[takeFirstBucket()];
        for (int at = 0; at < ends[DUE]; at += WORDS) {
            taker.take((int) due[at + 1], due[at + 2]);
        }
        ends[DUE] = 0;
    }

    /** Vertices whose offers are among the next few. Each is added once, and the caller takes them out. */
    IntArrayList soon() {
        return soon;
    }

    private int takeFirstBucket() {
        int word = Integer.numberOfTrailingZeros(filledWords);
        int bucket = (word << DIGIT_BITS) + Long.numberOfTrailingZeros(filled[word]);
        filled[word] &= filled[word] - 1;
        filledWords &= filled[word] == 0 ? filledWords - 1 : -1;
        return bucket;
    }

    private void spread(int bucket) {
        long[] offers = buckets[bucket];
        int end = ends[bucket];
        ends[bucket] = 0;
        long smallest = Long.MAX_VALUE;
        for (int at = 0; at < end; at += WORDS) {
            smallest = Math.min(smallest, offers[at] ^ Long.MIN_VALUE);
        }
        least = smallest ^ Long.MIN_VALUE;
        if (end <= WORDS * MOST_SOON && Long.compareUnsigned(least, horizon) > 0) {
            horizon = least | ((1L << (DIGIT_BITS * ((bucket >> DIGIT_BITS) - 1))) - 1);
            for (int at = 0; at < end; at += WORDS) {
                soon.add((int) offers[at + 1]);
            }
        }
        for (int at = 0; at < end; at += WORDS) {
            put(offers[at], offers[at + 1], offers[at + 2]);
        }
    }

    /** Codes ascend as keys do, when read without a sign. */
    private void put(long code, long vertex, long lanes) {
        int word = (Long.SIZE + DIGIT_BITS - 1 - Long.numberOfLeadingZeros(code ^ least)) / DIGIT_BITS;
        int digit = word == 0 ? 0 : (int) (code >>> (DIGIT_BITS * (word - 1))) & (Long.SIZE - 1);
        int bucket = (word << DIGIT_BITS) + digit;
        int end = ends[bucket];
        if (end + WORDS > buckets[bucket].length) {
            buckets[bucket] = LongArrays.grow(buckets[bucket], Math.addExact(end, 8 * WORDS));
        }
        long[] offers = buckets[bucket];
        offers[end] = code;
        offers[end + 1] = vertex;
        offers[end + 2] = lanes;
        ends[bucket] = end + WORDS;
        filled[word] |= 1L << digit;
        filledWords |= 1 << word;
    }
}
