package org.layph.shortcuts.internal.elimination;

/** The sweeps of a minimum or maximum, which can also follow a few changes without visiting the other slots. */
public interface PathSweeps extends Sweeps {
    /** How much of a subgraph must be assigned again. */
    enum Extent {
        NOTHING,
        PART,
        WHOLE
    }

    /** Starts to list the proxies whose hosts send something else than the values hold. */
    void beginChanges();

    /** Lists a proxy, unless no internal slot has an entry from it. */
    void listChange(Fold fold, int proxySlot);

    /** What the listed proxies and the last repair come to. For the whole, {@link #assign} is quicker. */
    Extent extent(Fold fold);

    /**
     * Brings the values of a subgraph up to date with the last repair and the listed proxies. Returns the entries read.
     *
     * @param sent by host, what it sends now
     * @param oldValues receives the old value of each slot that changes and is not yet noted
     * @param noted a bit for each slot, which is then set
     */
    int reassign(Fold fold, double[] uploaded, double[] sent, double[] values, double[] oldValues, long[] noted);
}
