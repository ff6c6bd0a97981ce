package org.layph.internal.routes;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphReplica;
import org.layph.shortcuts.internal.levels.HierarchyReplica;
import org.layph.shortcuts.internal.levels.Levels;

/**
 * One program's routes as of the last finished batch. A replica of the levels doubles their memory, so it is made only after someone has asked during a
 * batch, and dropped when no one does any more. Without it the answers come of a search from both ends.
 */
public final class StandbyRoutes implements RouteSource {
    private static final int MOST_UNASKED_BATCHES = 10_000;

    private final RouteState original;
    private final GraphReplica graph;
    private final long bytes;
    private @Nullable HierarchyReplica replica;
    private RouteAnswers answers;

    private int levels;
    private int unaskedBatches = MOST_UNASKED_BATCHES;
    private volatile boolean asked;

    public StandbyRoutes(RouteState original, GraphReplica graph) {
        this.original = original;
        this.graph = graph;
        bytes = original.bytes();
        levels = original.levels();
        answers = newAnswers();
    }

    /** Follows the one batch that has finished since the last call, once the graph's replica has. */
    public void follow() {

        Levels current = original.upkeep().current();
        levels = current == null ? 0 : current.count();
        unaskedBatches = asked ? 0 : Math.min(MOST_UNASKED_BATCHES, unaskedBatches + 1);
        asked = false;
        if (current == null || unaskedBatches == MOST_UNASKED_BATCHES) {
            replica = null;
        } else if (replica != null && replica.isOf(current)) {
            replica.follow();
        } else {
            replica = new HierarchyReplica(current);
        }
        if (!answers.isOf(graph.vertices(), replica)) {
            answers = newAnswers();
        }
    }

    private RouteAnswers newAnswers() {
        return original.upkeep().answersFrom(graph.vertices(), replica, graph::withEdges);
    }

    @Override
    public RouteAnswers answers() {

        if (!asked) {
            asked = true;
        }
        return answers;
    }

    @Override
    public int levels() {

        return levels;
    }

    /** What the levels took when they were first built. */
    @Override
    public long bytes() {

        return bytes;
    }
}
