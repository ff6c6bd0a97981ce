package org.layph.shortcuts.internal;

/** The sweeps of a minimum or maximum, which can also follow a few changes without visiting the other slots. */
public interface PathSweeps extends Sweeps {
    /**
     * Brings the values of a subgraph up to date with the last repair and with its hosts, and returns the entries read.
     *
     * @param sent by host, what it sends now; the proxies' values hold what they sent before
     * @param oldValues receives the old value of each slot that changes and is not yet noted
     * @param noted a bit for each slot, which is then set
     */
    int reassign(Fold fold, double[] uploaded, double[] sent, double[] values, double[] oldValues, long[] noted);

    /** Whether so much can have changed that {@link #assign} is quicker than {@link #reassign}. */
    boolean mostChanges(Fold fold, double[] sent, double[] values);
}
