package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.longs.LongArrays;

/** Chains of offers that wait behind a vertex's best, the least key first. Dropped entries are used again. */
final class LaterOffers {
    /** The empty chain. */
    static final int END = 0;

    private static final int WORDS = 3;

    /** Key, lanes and the rest of the chain; a chain is the position of its first key. */
    private long[] entries = new long[64 * WORDS];

    private int used = WORDS;
    private int free = END;

    double key(int chain) {
        return Double.longBitsToDouble(entries[chain]);
    }

    long lanes(int chain) {
        return entries[chain + 1];
    }

    /** Returns the chain with this offer, less the lanes in which it already has a better one. */
    int insert(int chain, double key, long lanes) {
        long unbeaten = lanes;
        int previous = END;
        int next = chain;
        while (next != END && key(next) < key && unbeaten != 0) {
            unbeaten &= ~lanes(next);
            previous = next;
            next = rest(next);
        }
        if (unbeaten == 0) {
            return chain;
        }
        if (next != END && key(next) == key) {
            entries[next + 1] |= unbeaten;
            return chain;
        }
        int entry = allocate();
        entries[entry] = Double.doubleToRawLongBits(key);
        entries[entry + 1] = unbeaten;
        entries[entry + 2] = next;
        if (previous == END) {
            return entry;
        }
        entries[previous + 2] = entry;
        return chain;
    }

    /** Returns the rest of the chain. */
    int dropFirst(int chain) {
        int rest = rest(chain);
        entries[chain + 2] = free;
        free = chain;
        return rest;
    }

    private int rest(int chain) {
        return (int) entries[chain + 2];
    }

    private int allocate() {
        int entry = free;
        if (entry != END) {
            free = rest(entry);
            return entry;
        }
        entries = LongArrays.grow(entries, Math.addExact(used, WORDS));
        used += WORDS;
        return used - WORDS;
    }
}
