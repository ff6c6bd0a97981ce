package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The vertices that a search reaches with the same key, each in a set of lanes. The next frontier is gathered while the
 * current one is read. A lane of a vertex is <em>open</em> until the vertex joins a frontier in that lane.
 */
final class Frontier {
    /** A frontier with over 1/WORTH_ORDERING of the vertices is sorted, so that the graph is read sequentially. */
    private static final int WORTH_ORDERING = 1024;

    final long[] open;

    int[] vertices;
    long[] lanes = {};
    int size;

    /** For each vertex, the lanes in which it has joined the next frontier. */
    private final long[] joined;

    private final long[] marks;
    private int[] arrivals;
    private int arrived;

    Frontier(int limit) {
        open = new long[limit];
        joined = new long[limit];
        marks = new long[(limit >>> 6) + 1];
        vertices = new int[limit + 1];
        arrivals = new int[limit + 1];
    }

    /** Returns 0 for zero and otherwise 1. A branch here would be mispredicted half the time. */
    static int oneUnlessZero(long word) {
        return (int) ((word | -word) >>> 63);
    }

    /** Puts the vertex in the next frontier, in the given lanes. There must be some, and all must be open. */
    void join(int vertex, long reached) {
        open[vertex] ^= reached;
        long before = joined[vertex];
        joined[vertex] = before | reached;
        arrivals[arrived] = vertex;
        arrived += 1 - oneUnlessZero(before);
    }

    boolean hasNext() {
        return arrived > 0;
    }

    /** Makes the next frontier the current one. */
    void advance() {
        int[] spare = vertices;
        vertices = arrivals;
        arrivals = spare;
        size = arrived;
        arrived = 0;
        if (size > open.length / WORTH_ORDERING + Long.SIZE) {
            order();
        }
        lanes = LongArrays.grow(lanes, size, 0);
        for (int i = 0; i < size; i++) {
            lanes[i] = joined[vertices[i]];
            joined[vertices[i]] = 0;
        }
    }

    private void order() {
        for (int i = 0; i < size; i++) {
            marks[vertices[i] >>> 6] |= 1L << vertices[i];
        }
        int count = 0;
        for (int word = 0; count < size; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                vertices[count++] = (word << 6) | Long.numberOfTrailingZeros(bits);
            }
            marks[word] = 0;
        }
    }
}
