package org.layph.shortcuts.internal;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.flat.Seeds;

/** The two sweeps over a {@link Fold}, neither of which iterates. One instance for each thread. */
public interface Sweeps {
    /**
     * Sweeps in folding order. The array comes with the seeds of the internal slots; it leaves with what they amount to
     * there, and in the proxies' slots with what they bring the hosts.
     */
    void upload(Fold fold, double[] messages);

    /**
     * Brings the outcome of uploading up to date after one update of the fold, given seeds by vertex, none of which
     * has changed. Returns the number of entries read.
     */
    int uploadAgain(Fold fold, Seeds seeds, double[] messages);

    /**
     * Sweeps in reverse order. The values come with what the hosts send in the proxies' slots, and leave with the values
     * of the internal vertices in the others.
     *
     * @param uploaded the outcome of {@link #upload}, or null if the subgraph has no seeds
     */
    void assign(Fold fold, double @Nullable [] uploaded, double[] values);

    /** As {@link #assign}, for the first so many of several queries, in one sweep with their values side by side. */
    void assignLanes(Fold fold, int lanes, double[] @Nullable [] uploaded, double[][] values);
}
