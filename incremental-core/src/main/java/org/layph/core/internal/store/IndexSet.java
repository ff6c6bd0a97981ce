package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A set of small integers that keeps their order of arrival, and is cleared in time proportional to its size. */
public final class IndexSet {
    private long[] bits = {};
    private int[] members = new int[8];
    private int size;

    /** Returns whether the index is new. */
    public boolean add(int index) {
        int word = index >>> 6;
        if (word >= bits.length) {
            bits = LongArrays.grow(bits, word + 1);
        }
        if ((bits[word] & 1L << index) != 0) {
            return false;
        }
        bits[word] |= 1L << index;
        if (size == members.length) {
            members = IntArrays.grow(members, size + 1);
        }
        members[size++] = index;
        return true;
    }

    public boolean contains(int index) {
        int word = index >>> 6;
        return word < bits.length && (bits[word] & 1L << index) != 0;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int position) {
        return members[position];
    }

    /** Visits the members in order of arrival, including any that the action adds. */
    public void forEach(IntConsumer action) {
        for (int i = 0; i < size; i++) {
            action.accept(members[i]);
        }
    }

    public int[] toArray() {
        return Arrays.copyOf(members, size);
    }

    public void clear() {
        if (size > bits.length) {
            Arrays.fill(bits, 0);
        } else {
            for (int i = 0; i < size; i++) {
                bits[members[i] >>> 6] = 0;
            }
        }
        size = 0;
    }
}
