package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.objects.ObjectArrays;

/** Chains of values, each tagged with where it holds. They lie in small pages, so that growing copies nothing. */
public final class Chains {
    /** The empty chain. */
    public static final int END = 0;

    private static final int PAGE_BITS = 12;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int WORDS = 3;

    private long[][] pages = {new long[WORDS << PAGE_BITS]};
    private int size = 1;

    /** Returns a chain of this entry followed by the rest. */
    public int prepend(double value, long tag, int rest) {
        if ((size & PAGE_MASK) == 0) {
            addPage();
        }
        long[] page = pages[size >>> PAGE_BITS];
        int at = WORDS * (size & PAGE_MASK);
        page[at] = Double.doubleToRawLongBits(value);
        page[at + 1] = tag;
        page[at + 2] = rest;
        return size++;
    }

    private void addPage() {
        if (size < 0) {
            throw new OutOfMemoryError("the snapshots have more than 2^31 different values; query fewer at a time");
        }
        pages = ObjectArrays.grow(pages, (size >>> PAGE_BITS) + 1);
        pages[size >>> PAGE_BITS] = new long[WORDS << PAGE_BITS];
    }

    double value(int chain) {
        return Double.longBitsToDouble(word(chain, 0));
    }

    long tag(int chain) {
        return word(chain, 1);
    }

    int rest(int chain) {
        return (int) word(chain, 2);
    }

    long bytes() {
        return (long) Long.BYTES * WORDS * size;
    }

    private long word(int chain, int word) {
        return pages[chain >>> PAGE_BITS][WORDS * (chain & PAGE_MASK) + word];
    }
}
