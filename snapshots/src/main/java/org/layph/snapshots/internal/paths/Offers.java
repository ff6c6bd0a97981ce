package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.IntToLongFunction;
import org.layph.core.internal.flat.RadixQueue;

/** The keys that vertices have been offered, each in some lanes. They leave in exact order, all of one key together. */
final class Offers {
    private static final int MOST_SOON = 512;
    private static final int GROUP = 64;
    private static final int NONE = -1;

    /** Gets an offer that leaves the queue. */
    interface Taker {
        void take(int vertex, long lanes);
    }

    private final IntArrayList movedDown = new IntArrayList();
    private final int[] taken = new int[GROUP];
    private final double[] takenKeys = new double[GROUP];

    /** The queue holds offers by their position in these words: the vertex or the next free position, and then the lanes. */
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

    /** The key must not be less than what {@link #leastKey} last returned. */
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

    /** The queue must not be empty. */
    double leastKey() {
        return queue.leastKey();
    }

    /** Takes out the offers of the key that {@link #leastKey} has just returned. */
    void takeLeast(Taker taker) {
        movedDown.clear();
        for (int count = queue.popLeast(taken, takenKeys); count > 0; count = queue.popLeast(taken, takenKeys)) {
            for (int i = 0; i < count; i++) {
                int offer = taken[i];
                taker.take((int) words[offer], words[offer + 1]);
                words[offer] = free;
                free = offer;
            }
        }
    }

    /** Reads ahead for the vertices whose offers are among the next few.  */
    long fetchSoon(IntToLongFunction fetch) {
        long read = 0;
        for (int i = 0; movedDown.size() <= MOST_SOON && i < movedDown.size(); i++) {
            read += fetch.applyAsLong((int) words[movedDown.getInt(i)]);
        }
        movedDown.clear();
        return read;
    }
}
