package org.layph.snapshots;

import java.util.Locale;
import org.layph.program.Policy;

/** How a query is answered on every snapshot. All strategies give the same values, within the tolerance for sums. */
public enum Strategy {
    /** From scratch on each snapshot. For any program. */
    RESTART,
    /** With the incremental engine, from each snapshot to the next. For any program. */
    STREAMING,
    /** From the intersection of all snapshots to each, by adding the edges that it lacks. For {@link Policy#MP}. */
    DIRECT_HOP,
    /** As {@link #DIRECT_HOP}, but an edge that a run of snapshots shares is added once for them all. */
    COMMON_GRAPH,
    /** As {@link #COMMON_GRAPH}, without the vertices that have one value on the intersection and on the union. */
    QRS,
    /** On the graph of {@link #QRS}, but for up to 64 snapshots in one search. For {@link Policy#MP}. */
    CQRS,
    /** The default: {@link #CQRS} or {@link #STREAMING}, whichever promises to be faster. A report names the choice. */
    AUTO;

    /** Returns the name on the command line, such as {@code common-graph}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
