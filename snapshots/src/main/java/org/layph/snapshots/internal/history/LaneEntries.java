package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** Chains whose entries each give a value to some snapshots of a group. Values arrive in order, and are stored once. */
final class LaneEntries {
    private final int firstLane;
    /** Each node's word has a bit for each snapshot, and its tag is the position of their value. */
    private final Chains chains = new Chains();

    private final DoubleArrayList values = new DoubleArrayList();

    /** The lanes before the first are no snapshots. */
    LaneEntries(int firstLane) {
        this.firstLane = firstLane;
    }

    void nextValue(double next) {
        if (values.isEmpty() || values.topDouble() != next) {
            values.add(next);
        }
    }

    /** Returns a chain that gives the latest value to the lanes, followed by {@code rest}. */
    int prepend(long lanes, int rest) {
        return chains.prepend(lanes >>> firstLane, values.size() - 1, rest);
    }

    long snapshots(int chain) {
        return chains.word(chain);
    }

    double value(int chain) {
        return values.getDouble(chains.tag(chain));
    }

    int rest(int chain) {
        return chains.rest(chain);
    }

    void trim() {
        values.trim();
    }

    long bytes() {
        return 8L * values.size() + chains.bytes();
    }
}
