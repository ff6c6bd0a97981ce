package org.layph.core.internal.store;

import java.util.Arrays;

/** The edges that the running batch has added, in a chained hash table, so that a later removal can cancel one. */
final class BatchAdditions {
    static final int NONE = -1;

    private static final long SCATTER = 0x9E37_79B9_7F4A_7C15L;
    private static final int MAX_BUCKET_BITS = 30;

    /** The first entry of each chain. Entries count from 1, so that 0 ends a chain. */
    private int[] firstInBucket = {};

    private int[] nextInBucket = {};
    private long[] pairs = {};
    private int[] changes = {};
    private int bucketBits;
    private int count;

    /** Empties the table, and makes room for {@code most} additions. */
    void clear(int most) {
        bucketBits = Math.min(MAX_BUCKET_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(most) + 1);
        if (most >= pairs.length || most < pairs.length / 64 - 64) {
            firstInBucket = new int[1 << bucketBits];
            nextInBucket = new int[most + 1];
            pairs = new long[most + 1];
            changes = new int[most + 1];
        } else {
            Arrays.fill(firstInBucket, 0, 1 << bucketBits, 0);
        }
        count = 0;
    }

    /** Notes the number of the change that added an edge between a pair of vertices. */
    void add(long pair, int change) {
        int bucket = bucketOf(pair);
        count++;
        pairs[count] = pair;
        changes[count] = change;
        nextInBucket[count] = firstInBucket[bucket];
        firstInBucket[bucket] = count;
    }

    /** Forgets the latest addition of this pair and weight and returns its change, or else {@link #NONE}. */
    int remove(long pair, double weight, EdgeChanges edges) {
        int bucket = bucketOf(pair);
        int previous = 0;
        for (int entry = firstInBucket[bucket]; entry != 0; entry = nextInBucket[entry]) {
            if (pairs[entry] == pair && edges.newWeight(changes[entry]) == weight) {
                if (previous == 0) {
                    firstInBucket[bucket] = nextInBucket[entry];
                } else {
                    nextInBucket[previous] = nextInBucket[entry];
                }
                return changes[entry];
            }
            previous = entry;
        }
        return NONE;
    }

    private int bucketOf(long pair) {
        return (int) ((pair * SCATTER) >>> (Long.SIZE - bucketBits));
    }
}
