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

    private static final double LARGE_REPAIRS = 0.001;
    /** Short paths, or many equally good ones, keep repairs small. Lanes then save mainly the changing of the graph. */
    private static final double SMALL_REPAIRS = 0.01;

    /** Products and the like seldom tie, so a search in exact order has to take its vertices one by one. */
    private static final double SPARSE_WITHOUT_TIES = 0.1;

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
        if (PathProblem.edgesAreAlike(graph, traits)) {
            return SMALL_REPAIRS;
        }
        if (traits.replay() == null || traits.replay() == Replay.TIMES) {
            return graph.isSparse() ? SPARSE_WITHOUT_TIES : DENSE_WITHOUT_TIES;
        }
        return graph.isSparse() ? LARGE_REPAIRS : SMALL_REPAIRS;
    }
}
