package org.layph.core.internal.flat;

import java.util.Arrays;

/**
 * Numbered first-in-first-out lists of (vertex, key), each a chain of chunks from one pool. Memory is thus proportional
 * to the peak number of entries. The chunk that was freed last is reused first, since it is still in the cache.
 */
final class Buckets {
    static final int CHUNK = 64;

    /** The tail of an empty list. Chunk 0 is never used, so no other list has this tail. */
    private static final int EMPTY = 0;

    private final int[] heads;
    private final int[] tails;
    private int[] vertices = new int[CHUNK];
    private double[] keys = new double[CHUNK];

    /** For each chunk, the next chunk in its list or in the free list. */
    private int[] nextChunks = new int[1];

    private int freeChunk;

    Buckets(int count) {
        heads = new int[count];
        tails = new int[count];
    }

    boolean isEmpty(int bucket) {
        return tails[bucket] == EMPTY;
    }

    void add(int bucket, int vertex, double key) {
        int slot = tails[bucket];
        if (slot % CHUNK == 0) {
            slot = extend(bucket);
        }
        vertices[slot] = vertex;
        keys[slot] = key;
        tails[bucket] = slot + 1;
    }

    /** Appends a chunk to the list, and returns the chunk's first slot. */
    private int extend(int bucket) {
        if (freeChunk == 0) {
            growPool();
        }
        int chunk = freeChunk;
        freeChunk = nextChunks[chunk];
        if (isEmpty(bucket)) {
            heads[bucket] = chunk * CHUNK;
        } else {
            nextChunks[lastChunk(bucket)] = chunk;
        }
        return chunk * CHUNK;
    }

    private void growPool() {
        int known = nextChunks.length;
        int chunks = known + known / 2 + 4;
        vertices = Arrays.copyOf(vertices, Math.multiplyExact(chunks, CHUNK));
        keys = Arrays.copyOf(keys, vertices.length);
        nextChunks = Arrays.copyOf(nextChunks, chunks);
        for (int chunk = chunks - 1; chunk >= known; chunk--) {
            release(chunk);
        }
    }

    private void release(int chunk) {
        nextChunks[chunk] = freeChunk;
        freeChunk = chunk;
    }

    private int lastChunk(int bucket) {
        return (tails[bucket] - 1) / CHUNK;
    }

    /** Moves the first entries of a non-empty list into the arrays, and returns how many it moved. */
    int take(int bucket, int[] takenVertices, double[] takenKeys) {
        int from = heads[bucket];
        int chunk = from / CHUNK;
        boolean last = chunk == lastChunk(bucket);
        int end = last ? tails[bucket] : (chunk + 1) * CHUNK;
        int count = Math.min(takenVertices.length, end - from);
        System.arraycopy(vertices, from, takenVertices, 0, count);
        System.arraycopy(keys, from, takenKeys, 0, count);
        heads[bucket] = from + count;
        if (from + count == end) {
            heads[bucket] = nextChunks[chunk] * CHUNK;
            tails[bucket] = last ? EMPTY : tails[bucket];
            release(chunk);
        }
        return count;
    }

    /** Moves all entries of one list to another list, which must be empty. */
    void moveAll(int from, int to) {
        heads[to] = heads[from];
        tails[to] = tails[from];
        tails[from] = EMPTY;
    }

    /** The least key of a list that is not empty. */
    double leastKey(int bucket) {
        double least = Double.POSITIVE_INFINITY;
        int from = heads[bucket];
        for (; from / CHUNK != lastChunk(bucket); from = nextChunks[from / CHUNK] * CHUNK) {
            least = leastKey(from, (from / CHUNK + 1) * CHUNK, least);
        }
        return leastKey(from, tails[bucket], least);
    }

    private double leastKey(int from, int to, double bound) {
        double least = bound;
        for (int slot = from; slot < to; slot++) {
            if (keys[slot] < least) {
                least = keys[slot];
            }
        }
        return least;
    }
}
