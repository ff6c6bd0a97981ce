package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.IntToLongFunction;
import org.layph.core.internal.flat.RadixQueue;

/** A priority queue of offers, each a key for a vertex in some lanes. All offers of the least key leave together. */
final class Offers {
    private static final int MOST_PREFETCHED = 512;
    private static final int GROUP = 64;
    private static final int NONE = -1;

    /** Receives an offer that leaves the queue. */
    interface OfferConsumer {
        void take(int vertex, long lanes);
    }

    private final IntArrayList movedDown = new IntArrayList();
    private final int[] taken = new int[GROUP];
    private final double[] takenKeys = new double[GROUP];

    /** Two words per offer: its vertex and its lanes. In a free pair, the first word is the next free position. */
    private long[] words = {};

    private RadixQueue queue = RadixQueue.exact(movedDown);
    private int end;
    private int free = NONE;

    void clear() {
        queue = queue.hasNext() ? RadixQueue.exact(movedDown) : queue;
        movedDown.clear();
        end = 0;
        free = NONE;
    }

    /** Queues an offer. The key must not be less than what {@link #leastKey} last returned. */
    void add(double key, int vertex, long lanes) {
        int offer = free;
        if (offer == NONE) {
            offer = end;
            end = Math.addExact(end, 2);
            words = LongArrays.grow(words, end);
        } else {
            free = (int) words[offer];
        }
        words[offer] = vertex;
        words[offer + 1] = lanes;
        queue.push(offer, key);
    }

    boolean isEmpty() {
        return !queue.hasNext();
    }

    /** Returns the least key in the queue, which must not be empty. */
    double leastKey() {
        return queue.leastKey();
    }

    /** Takes out the offers of the key that {@link #leastKey} has just returned. */
    void takeLeast(OfferConsumer consumer) {
        movedDown.clear();
        for (int count = queue.popLeast(taken, takenKeys); count > 0; count = queue.popLeast(taken, takenKeys)) {
            for (int i = 0; i < count; i++) {
                int offer = taken[i];
                consumer.take((int) words[offer], words[offer + 1]);
                words[offer] = free;
                free = offer;
            }
        }
    }

    /** Prefetches for the vertices whose offers leave soon, and returns the sum of the words that were read. */
    long prefetch(IntToLongFunction fetch) {
        long read = 0;
        for (int i = 0; movedDown.size() <= MOST_PREFETCHED && i < movedDown.size(); i++) {
            read += fetch.applyAsLong((int) words[movedDown.getInt(i)]);
        }
        movedDown.clear();
        return read;
    }
}
