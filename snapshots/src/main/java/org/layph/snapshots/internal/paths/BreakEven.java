package org.layph.snapshots.internal.paths;

import org.layph.core.internal.plan.Replay;
import org.layph.core.internal.plan.Traits;
import org.layph.snapshots.internal.versions.VersionedGraph;

/**
 * Tells whether lanes will be faster than streaming, before either has run: trying one would cost much of the gain.
 *
 * <p>Streaming costs one search, and a repair for each update. Lanes cost a search, a pass for each group, and far less
 * for each update. So they win from some number of updates on, which is given here as a share of the arcs.
 */
public final class BreakEven {
    private static final double SPARSE = 0.001;
    /** Equal costs give many equally good ways, so few deletions change a value. */
    private static final double SPARSE_AND_ALIKE = 0.01;

    /** Repairs are small here, and lanes save mainly the changing of the graph. */
    private static final double DENSE = 0.01;
    /** Products and the like seldom tie, so a search in exact order has to take its vertices one by one. */
    private static final double DENSE_WITHOUT_TIES = 0.5;

    private BreakEven() {}

    public static boolean favoursLanes(VersionedGraph graph, Traits traits, int threads) {
        double groupsInTurn = Math.ceil((graph.snapshots() + 1.0) / Long.SIZE / threads);
        return (double) graph.updates().count()
                >= share(graph, traits)
                        * groupsInTurn
                        * (double) graph.first().out().entries();
    }

    private static double share(VersionedGraph graph, Traits traits) {
        boolean alike = PathProblem.edgesAreAlike(graph, traits);
        if (graph.isSparse()) {
            return alike ? SPARSE_AND_ALIKE : SPARSE;
        }
        return alike || (traits.replay() != null && traits.replay() != Replay.TIMES) ? DENSE : DENSE_WITHOUT_TIES;
    }
}
