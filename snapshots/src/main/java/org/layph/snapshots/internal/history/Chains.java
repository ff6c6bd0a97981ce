package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.objects.ObjectArrays;

/** Linked lists whose nodes each hold a long word and an int tag. The nodes lie in pages, so growth copies none. */
final class Chains {
    /** The empty chain. */
    static final int END = 0;

    private static final int PAGE_BITS = 12;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final int WORDS = 2;

    private long[][] pages = {new long[WORDS << PAGE_BITS]};
    private int size = 1;

    /** Returns a new chain that has the word and tag at its head, followed by {@code rest}. */
    int prepend(long word, int tag, int rest) {
        if ((size & PAGE_MASK) == 0) {
            addPage();
        }
        long[] page = pages[size >>> PAGE_BITS];
        int at = WORDS * (size & PAGE_MASK);
        page[at] = word;
        page[at + 1] = (long) tag << 32 | rest;
        return size++;
    }

    private void addPage() {
        if (size < 0) {
            throw new OutOfMemoryError("the snapshots have more than 2^31 different values; query fewer at a time");
        }
        pages = ObjectArrays.grow(pages, (size >>> PAGE_BITS) + 1);
        pages[size >>> PAGE_BITS] = new long[WORDS << PAGE_BITS];
    }

    long word(int chain) {
        return word(chain, 0);
    }

    int tag(int chain) {
        return (int) (word(chain, 1) >>> 32);
    }

    int rest(int chain) {
        return (int) word(chain, 1);
    }

    long bytes() {
        return (long) Long.BYTES * WORDS * size;
    }

    private long word(int chain, int word) {
        return pages[chain >>> PAGE_BITS][WORDS * (chain & PAGE_MASK) + word];
    }
}
