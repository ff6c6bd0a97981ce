package org.layph.core.internal.rounds;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Growth;

/**
 * For each vertex of a scalar run, an <em>entry</em> for the first round and for each round in which it received a
 * message, in order. In any other round its value stays and it is silent, so a run of many rounds with few active
 * vertices in each takes little memory.
 *
 * <p>An entry is a {@link Memo}'s record with three cells in front: the round, the value after it, and the aggregate if
 * the vertex then sent, or NaN if it did not.
 */
final class Histories {
    static final int HEADER = 3;

    private static final int ROUND = 0;
    private static final int VALUE = 1;
    private static final int SENT = 2;
    private static final double[][] EMPTY = {};

    private double[][][] entries = {};
    private int[] sizes = {};
    private long entryBytes;

    static double[] stamp(double[] entry, int round, double value, double aggregate, boolean sends) {
        entry[ROUND] = round;
        entry[VALUE] = value;
        entry[SENT] = sends ? aggregate : Double.NaN;
        return entry;
    }

    static int round(double[] entry) {
        return (int) entry[ROUND];
    }

    static double value(double[] entry) {
        return entry[VALUE];
    }

    /** The aggregate of an entry that {@link #sends}. */
    static double aggregate(double[] entry) {
        return entry[SENT];
    }

    static boolean sends(double @Nullable [] entry) {
        return entry != null && !Double.isNaN(entry[SENT]);
    }

    /** Whether two entries generate the same messages on any edge. */
    static boolean sendAlike(double @Nullable [] first, double @Nullable [] second) {
        if (first == null || second == null || !sends(first) || !sends(second)) {
            return sends(first) == sends(second);
        }
        return Arrays.equals(first, VALUE, HEADER, second, VALUE, HEADER);
    }

    void clear() {
        entries = new double[0][][];
        sizes = new int[0];
        entryBytes = 0;
    }

    void ensureVertices(int limit) {
        int known = entries.length;
        entries = Growth.ensure(entries, limit);
        Arrays.fill(entries, known, entries.length, EMPTY);
        sizes = Growth.ensure(sizes, limit, 0);
    }

    int size(int vertex) {
        return sizes[vertex];
    }

    double[] get(int vertex, int position) {
        return entries[vertex][position];
    }

    /** The position of the vertex's first entry that is not before the round. */
    int position(int vertex, int round) {
        int high = sizes[vertex];
        if (high == 0 || round(entries[vertex][high - 1]) < round) {
            return high;
        }
        int low = 0;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (round(entries[vertex][middle]) < round) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The entry at that {@link #position} if it is the round's, and otherwise null. */
    double @Nullable [] at(int vertex, int position, int round) {
        return position < sizes[vertex] && round(entries[vertex][position]) == round ? entries[vertex][position] : null;
    }

    /** Replaces what {@link #at} returned; null stands for no entry on either side. */
    void replace(int vertex, int position, double @Nullable [] old, double @Nullable [] entry) {
        entryBytes += RoundComputation.bytesOf(entry) - RoundComputation.bytesOf(old);
        int size = sizes[vertex];
        if (entry != null) {
            if (old == null) {
                if (size == entries[vertex].length) {
                    resize(vertex, size + size / 2 + 2);
                }
                System.arraycopy(entries[vertex], position, entries[vertex], position + 1, size - position);
                sizes[vertex]++;
            }
            entries[vertex][position] = entry;
        } else if (old != null) {
            System.arraycopy(entries[vertex], position + 1, entries[vertex], position, size - position - 1);
            Arrays.fill(entries[vertex], size - 1, size, null);
            if (--sizes[vertex] < entries[vertex].length / 4) {
                resize(vertex, 2 * sizes[vertex]);
            }
        }
    }

    long bytes() {
        return entryBytes + 24L * entries.length;
    }

    private void resize(int vertex, int capacity) {
        entryBytes += 4L * (capacity - entries[vertex].length);
        entries[vertex] = Arrays.copyOf(entries[vertex], capacity);
    }
}
