package org.layph.shortcuts.internal;

/**
 * The shortcuts that end at one proxy, and where each stands in the upper layer's lists.
 *
 * @param from the proxies that they start at, ascending
 * @param weights their weights
 * @param outSlots their slots in their senders' out-lists
 * @param inSlots their slots in the receiver's in-list; empty if the upper layer keeps none
 */
@SuppressWarnings("ArrayRecordComponent")
record Exit(char[] from, double[] weights, int[] outSlots, int[] inSlots) {
    static final Exit NONE = new Exit(new char[0], new double[0], new int[0], new int[0]);

    /** The slot of a shortcut that is not on the upper layer yet. */
    static final int UNLINKED = -1;
}
