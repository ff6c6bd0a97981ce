package org.layph.snapshots.internal.paths;

import java.util.Arrays;
import org.layph.core.internal.flat.RadixQueue;

/**
 * A priority queue of offers, each a key for a vertex in some lanes. All offers of the least key leave together.
 *
 * <p>It is a radix heap. An offer is in the bucket of the highest digit in which its key differs from the key taken
 * last, and moves down only when its bucket is the lowest. Each bucket is a stack of chunks from one pool.
 */
final class Offers {
    private static final int DIGIT_BITS = 10;
    /** The lowest digit lacks this many bits, so that one digit begins where the fraction of a double does. */
    private static final int MISSING_BITS = 8;

    private static final int BUCKETS = 8 << DIGIT_BITS;
    /** A chunk has the top of the chunk below it, and then three words for each offer: key, lanes and vertex. */
    private static final int CHUNK = 64;

    private static final int WORDS = 3;
    private static final int MOST_NOTED = 256;
    /** The top of an empty stack. Chunk 0 is never used. */
    private static final int EMPTY = 0;

    /** The vertices of the offers that the last {@link #takeLeast} moved down, if they were few. They will leave soon. */
    final int[] moved = new int[MOST_NOTED];

    int movedCount;

    private final int[] tops = new int[BUCKETS];
    private final long[] leastKeys = new long[BUCKETS];
    /** A bit for each bucket that holds offers, and a bit for each word of those that is not zero. */
    private final long[] occupied = new long[BUCKETS / Long.SIZE];

    private final long[] occupiedWords = new long[2];
    private long[] pool = new long[CHUNK];
    private int freeChunk;
    private long takenKey;

    private final Frontier frontier;
    /** Two words per vertex: a queued key and its lanes. They keep most worse offers out of the queue. */
    private final long[] known;

    /** Creates a queue for the frontier's vertices. Filtering pays where a vertex gets offers of many different keys. */
    Offers(Frontier frontier, boolean filters) {
        this.frontier = frontier;
        known = new long[filters ? 2 * frontier.open.length : 0];
    }

    /** Empties the queue. This must come before each search. */
    void clear() {
        Arrays.fill(known, 0);
        Arrays.fill(tops, EMPTY);
        Arrays.fill(leastKeys, Long.MAX_VALUE);
        Arrays.fill(occupied, 0);
        Arrays.fill(occupiedWords, 0);
        takenKey = Long.MIN_VALUE;
        freeChunk = 0;
        free(CHUNK);
    }

    /** Reads what {@link #add} will need for these vertices, so that the cache misses overlap. */
    long fetch(int[] vertices, int count) {
        long read = 0;
        for (int i = 0; known.length > 0 && i < count; i++) {
            read += known[2 * vertices[i]];
        }
        return read;
    }

    /**
     * Queues an offer in those of its lanes that have no known offer that is at least as good. Its key must be greater
     * than the key taken last.
     */
    void add(double key, int vertex, long lanes) {
        long sortable = RadixQueue.sortable(key);
        long unbeaten = lanes;
        if (known.length > 0) {
            long knownKey = known[2 * vertex];
            long knownLanes = known[2 * vertex + 1] & frontier.open[vertex];
            if (sortable >= knownKey) {
                unbeaten &= ~knownLanes;
            }
            if (sortable < knownKey || knownLanes == 0) {
                known[2 * vertex] = sortable;
                known[2 * vertex + 1] = lanes;
            }
        }
        if (unbeaten != 0) {
            place(sortable, vertex, unbeaten);
        }
    }

    private void place(long key, int vertex, long lanes) {
        int level = (63 + MISSING_BITS - Long.numberOfLeadingZeros(key ^ takenKey)) / DIGIT_BITS;
        int digit = (int) ((key ^ Long.MIN_VALUE) >>> Math.max(0, level * DIGIT_BITS - MISSING_BITS));
        int bucket = level << DIGIT_BITS | (digit & (1 << DIGIT_BITS) - 1);
        int top = tops[bucket];
        if ((top & CHUNK - 1) == 0) {
            top = extend(bucket);
        }
        pool[top] = key;
        pool[top + 1] = lanes;
        pool[top + 2] = vertex;
        tops[bucket] = top + WORDS;
        leastKeys[bucket] = Math.min(leastKeys[bucket], key);
    }

    /** Puts a chunk on the bucket's stack, and returns the place of its first offer. */
    private int extend(int bucket) {
        if (freeChunk == 0) {
            growPool();
        }
        int chunk = freeChunk;
        freeChunk = (int) pool[chunk];
        pool[chunk] = tops[bucket];
        occupied[bucket >>> 6] |= 1L << bucket;
        occupiedWords[bucket >>> 12] |= 1L << (bucket >>> 6);
        return chunk + 1;
    }

    private void growPool() {
        int length = pool.length;
        pool = Arrays.copyOf(pool, Math.multiplyExact(2, Math.max(length, CHUNK * CHUNK)));
        free(length);
    }

    /** Frees the chunks from this one to the end of the pool. */
    private void free(int first) {
        for (int chunk = pool.length - CHUNK; chunk >= first; chunk -= CHUNK) {
            pool[chunk] = freeChunk;
            freeChunk = chunk;
        }
    }

    /** Returns the least key in the queue, or infinity if the queue is empty. */
    double leastKey() {
        return (occupiedWords[0] | occupiedWords[1]) == 0
                ? Double.POSITIVE_INFINITY
                : RadixQueue.keyOf(leastKeys[lowestBucket()]);
    }

    private int lowestBucket() {
        int half = occupiedWords[0] == 0 ? 1 : 0;
        int word = half << 6 | Long.numberOfTrailingZeros(occupiedWords[half]);
        return word << 6 | Long.numberOfTrailingZeros(occupied[word]);
    }

    /** Gives the offers of the least key to the frontier, and returns that key. The queue must not be empty. */
    double takeLeast() {
        int bucket = lowestBucket();
        int top = tops[bucket];
        takenKey = leastKeys[bucket];
        tops[bucket] = EMPTY;
        leastKeys[bucket] = Long.MAX_VALUE;
        if ((occupied[bucket >>> 6] ^= 1L << bucket) == 0) {
            occupiedWords[bucket >>> 12] ^= 1L << (bucket >>> 6);
        }
        movedCount = 0;
        while (top != EMPTY) {
            top = empty(top);
        }
        movedCount = movedCount > MOST_NOTED ? 0 : movedCount;
        return RadixQueue.keyOf(takenKey);
    }

    /** Empties and frees the chunk that has this top, and returns the top of the chunk below it. */
    private int empty(int top) {
        int chunk = top - 1 & -CHUNK;
        for (int offer = chunk + 1; offer != top; offer += WORDS) {
            int vertex = (int) pool[offer + 2];
            long lanes = pool[offer + 1] & frontier.open[vertex];
            if (lanes == 0) {
                continue;
            }
            if (pool[offer] == takenKey) {
                frontier.join(vertex, lanes);
            } else {
                place(pool[offer], vertex, lanes);
                moved[movedCount++ & MOST_NOTED - 1] = vertex;
            }
        }
        int below = (int) pool[chunk];
        pool[chunk] = freeChunk;
        freeChunk = chunk;
        return below;
    }
}
