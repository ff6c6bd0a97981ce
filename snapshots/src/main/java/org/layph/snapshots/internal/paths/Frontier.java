package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Workers;

/**
 * The vertices that a search reaches with the same key, each in a set of lanes. The next frontier is gathered while the
 * current one is read. A lane of a vertex is <em>open</em> until the vertex joins a frontier in that lane.
 */
final class Frontier {
    /** A frontier with over 1/WORTH_ORDERING of the vertices is sorted, so that the graph is read sequentially. */
    private static final int WORTH_ORDERING = 1024;

    private static final int SCANNED_TOGETHER = 8192;

    final long[] open;
    /** For each vertex, the lanes in which it has joined the next frontier. */
    final long[] joined;

    int[] vertices = {};
    long[] lanes = {};
    int size;
    /** For each vertex, the value that it must beat to stay in a frontier. Null means that there is no limit. */
    double @Nullable [] valuesToBeat;

    private final double sign;
    private final long[] marks;
    private int[] arrivals = {};
    private int arrived;

    Frontier(int limit, double sign) {
        this.sign = sign;
        open = new long[limit];
        joined = new long[limit];
        marks = new long[(limit >>> 6) + 1];
    }

    /** Puts the vertex in the next frontier, in each offered lane that is still open. */
    void offer(int vertex, long offered) {
        if ((offered & open[vertex]) != 0) {
            join(vertex, offered & open[vertex]);
        }
    }

    /** Puts the vertex in the next frontier, in the given lanes, which must all be open. */
    void join(int vertex, long reached) {
        open[vertex] ^= reached;
        long before = joined[vertex];
        joined[vertex] = before | reached;
        if (arrived == arrivals.length) {
            arrivals = IntArrays.grow(arrivals, arrived + 1);
        }
        arrivals[arrived] = vertex;
        arrived += 1 - oneUnlessZero(before);
    }

    /** Returns 0 for zero and otherwise 1. A branch here would be mispredicted half the time. */
    private static int oneUnlessZero(long word) {
        return (int) ((word | -word) >>> 63);
    }

    /** Makes the next frontier, whose key is given, the current one. */
    void advance(double key) {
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
        size = keepBelowCeilings(key, 0, size);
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

    /**
     * Does the work of {@link #advance} after lanes, open or not, were written straight into {@link #joined} or the
     * {@code further} arrays. Each block of vertices is scanned into its own range, and the ranges are then joined.
     */
    void advanceByScan(double key, List<long[]> further, Workers workers) {
        vertices = IntArrays.ensureCapacity(vertices, open.length, 0);
        lanes = LongArrays.ensureCapacity(lanes, open.length, 0);
        int[] ends = new int[(open.length - 1) / SCANNED_TOGETHER + 1];
        workers.forEach(ends.length, open.length, (block, worker) -> {
            int from = block * SCANNED_TOGETHER;
            int to = Math.min(open.length, from + SCANNED_TOGETHER);
            further.forEach(source -> drain(source, from, to));
            ends[block] = keepBelowCeilings(key, from, collect(from, to));
        });
        size = 0;
        for (int block = 0; block < ends.length; block++) {
            int from = block * SCANNED_TOGETHER;
            System.arraycopy(vertices, from, vertices, size, ends[block] - from);
            System.arraycopy(lanes, from, lanes, size, ends[block] - from);
            size += ends[block] - from;
        }
    }

    private void drain(long[] source, int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            joined[vertex] |= source[vertex];
        }
        Arrays.fill(source, from, to, 0);
    }

    private int collect(int from, int to) {
        int end = from;
        for (int vertex = from; vertex < to; vertex++) {
            long reached = joined[vertex] & open[vertex];
            vertices[end] = vertex;
            lanes[end] = reached;
            end += oneUnlessZero(reached);
        }
        for (int i = from; i < end; i++) {
            open[vertices[i]] ^= lanes[i];
        }
        Arrays.fill(joined, from, to, 0);
        return end;
    }

    /** Whether the key beats the vertex's ceiling, or there are no ceilings. */
    boolean isBelowCeiling(int vertex, double key) {
        return valuesToBeat == null || key < sign * valuesToBeat[vertex];
    }

    /**
     * Drops from the range each vertex whose ceiling the key does not beat, and returns the range's new end. Keys only
     * rise, so all lanes of a dropped vertex are closed.
     */
    private int keepBelowCeilings(double key, int from, int to) {
        int end = from;
        for (int i = from; valuesToBeat != null && i < to; i++) {
            int vertex = vertices[i];
            if (isBelowCeiling(vertex, key)) {
                vertices[end] = vertex;
                lanes[end++] = lanes[i];
            } else {
                open[vertex] = 0;
            }
        }
        return valuesToBeat == null ? to : end;
    }
}
