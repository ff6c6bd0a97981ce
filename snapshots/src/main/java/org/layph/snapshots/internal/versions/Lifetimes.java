package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Stores the snapshots that hold each item, as a linked list of intervals with the latest first. The size depends on
 * how often items come and go, and not on the number of snapshots.
 */
public final class Lifetimes {
    private static final int NONE = -1;
    private static final int FOR_EVER = Integer.MAX_VALUE;

    private final IntArrayList latest = new IntArrayList();
    private final IntArrayList starts = new IntArrayList();
    /** The first snapshot after each interval. */
    private final IntArrayList ends = new IntArrayList();

    private final IntArrayList earlier = new IntArrayList();

    /** Adds an item that no snapshot holds, and returns its number. */
    int add() {
        latest.add(NONE);
        return latest.size() - 1;
    }

    /** Puts an absent item in this snapshot and all later ones. */
    void begin(int item, int snapshot) {
        int last = latest.getInt(item);
        if (last != NONE && ends.getInt(last) == snapshot) {
            ends.set(last, FOR_EVER);
            return;
        }
        latest.set(item, starts.size());
        starts.add(snapshot);
        ends.add(FOR_EVER);
        earlier.add(last);
    }

    /** Takes a present item out of this snapshot and all later ones. */
    void end(int item, int snapshot) {
        int last = latest.getInt(item);
        if (starts.getInt(last) == snapshot) {
            latest.set(item, earlier.getInt(last));
        } else {
            ends.set(last, snapshot);
        }
    }

    /** Whether the item is in every snapshot from {@code from} up to, but not including, {@code to}. */
    public boolean covers(int item, int from, int to) {
        int interval = lastStartingBefore(item, from + 1);
        return interval != NONE && ends.getInt(interval) >= to;
    }

    /** Whether the item is in any snapshot of the range. */
    public boolean meets(int item, int from, int to) {
        int interval = lastStartingBefore(item, to);
        return interval != NONE && ends.getInt(interval) > from;
    }

    /** Returns a word in which bit i is set if snapshot {@code from + i} holds the item. The range is at most 64. */
    public long lanes(int item, int from, int to) {
        long lanes = 0;
        for (int interval = lastStartingBefore(item, to);
                interval != NONE && ends.getInt(interval) > from;
                interval = earlier.getInt(interval)) {
            int first = Math.max(from, starts.getInt(interval));
            int count = Math.min(to, ends.getInt(interval)) - first;
            lanes |= (-1L >>> (Long.SIZE - count)) << (first - from);
        }
        return lanes;
    }

    private int lastStartingBefore(int item, int snapshot) {
        int interval = latest.getInt(item);
        while (interval != NONE && starts.getInt(interval) >= snapshot) {
            interval = earlier.getInt(interval);
        }
        return interval;
    }
}
