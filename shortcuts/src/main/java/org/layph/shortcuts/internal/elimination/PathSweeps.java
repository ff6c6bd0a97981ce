package org.layph.shortcuts.internal.elimination;

/** The sweeps of a minimum or maximum, which can also follow a few changes without visiting the other slots. */
public interface PathSweeps extends Sweeps {
    /** How much of a subgraph must be assigned again. */
    enum Extent {
        NOTHING,
        PART,
        WHOLE
    }

    /** Starts a new list of the proxies whose hosts send a different message than at the last assignment. */
    void beginChanges();

    /** Lists a proxy, unless no internal slot has an entry from it. */
    void listChange(Fold fold, int proxySlot);

    /** How much the listed proxies and the last repair affect. For {@code WHOLE}, {@link #assign} is quicker. */
    Extent extent(Fold fold);

    /**
     * Updates a subgraph's values for the last repair and the listed proxies. Returns the number of entries read.
     *
     * @param sent the message that each host now sends
     * @param oldValues receives the old value of each slot that changes and is not yet noted
     * @param noted a bit for each slot, which is set when the slot's old value is stored
     */
    int reassign(Fold fold, double[] uploaded, double[] sent, double[] values, double[] oldValues, long[] noted);
}
