package org.layph.core.internal.rounds;

import java.util.Arrays;
import org.layph.core.internal.store.Growth;

/**
 * The history of each vertex in a scalar run: one of the {@link Entries} for the first round and for each round in
 * which the vertex received a message, in order. In any other round the vertex keeps its value and sends nothing, so a
 * run of many rounds with few active vertices in each takes little memory.
 */
final class RoundHistories {
    private static final int ADDRESS_BITS = 37;

    /** The number of rounds that fit in a key, which packs the round into the bits above an entry's address. */
    static final int MOST_ROUNDS = 1 << (Long.SIZE - ADDRESS_BITS);

    private static final long[] EMPTY = {};

    private Entries entries = new Entries();
    private long[][] keys = {};
    private int[] sizes = {};
    private long keyCapacity;

    void clear() {
        entries = new Entries();
        keys = new long[0][];
        sizes = new int[0];
        keyCapacity = 0;
    }

    void ensureVertices(int limit) {
        int known = keys.length;
        keys = Growth.ensure(keys, limit);
        Arrays.fill(keys, known, keys.length, EMPTY);
        sizes = Growth.ensure(sizes, limit, 0);
    }

    int size(int vertex) {
        return sizes[vertex];
    }

    int round(int vertex, int position) {
        return (int) (keys[vertex][position] >>> ADDRESS_BITS);
    }

    double cell(int vertex, int position, int cell) {
        return entries.cell(address(vertex, position), cell);
    }

    double[] copy(int vertex, int position) {
        return entries.copy(address(vertex, position));
    }

    /** The position of the vertex's first entry that is not before the round. */
    int position(int vertex, int round) {
        int low = 0;
        int high = sizes[vertex];
        // In a long run, most vertices have an entry for every round.
        if (round < high && round(vertex, round) == round) {
            return round;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (round(vertex, middle) < round) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether the vertex has an entry for the round at the given {@link #position}. */
    boolean holds(int vertex, int position, int round) {
        return position < sizes[vertex] && round(vertex, position) == round;
    }

    void insert(int vertex, int position, int round, double[] entry) {
        int size = sizes[vertex]++;
        if (size == keys[vertex].length) {
            resize(vertex, size + size / 2 + 2);
        }
        if (position < size) {
            System.arraycopy(keys[vertex], position, keys[vertex], position + 1, size - position);
        }
        keys[vertex][position] = (long) round << ADDRESS_BITS | entries.add(entry);
    }

    void replace(int vertex, int position, double[] entry) {
        move(vertex, position, entries.replace(address(vertex, position), entry));
    }

    void remove(int vertex, int position) {
        entries.release(address(vertex, position));
        int size = --sizes[vertex];
        System.arraycopy(keys[vertex], position + 1, keys[vertex], position, size - position);
        if (size < keys[vertex].length / 4) {
            resize(vertex, 2 * size);
        }
    }

    /** Compacts the entries once many have been released, at an amortized constant cost for each released cell. */
    void tidy() {
        if (entries.isWorthPacking(keys.length)) {
            Entries packed = new Entries();
            for (int vertex = 0; vertex < keys.length; vertex++) {
                for (int position = 0; position < size(vertex); position++) {
                    move(vertex, position, packed.add(copy(vertex, position)));
                }
            }
            entries = packed;
        }
    }

    long bytes() {
        return entries.bytes() + 8 * keyCapacity + 24L * keys.length;
    }

    private long address(int vertex, int position) {
        return keys[vertex][position] & ((1L << ADDRESS_BITS) - 1);
    }

    private void move(int vertex, int position, long address) {
        keys[vertex][position] = (long) round(vertex, position) << ADDRESS_BITS | address;
    }

    private void resize(int vertex, int capacity) {
        keyCapacity += capacity - keys[vertex].length;
        keys[vertex] = Arrays.copyOf(keys[vertex], capacity);
    }
}
