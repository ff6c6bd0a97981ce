package org.layph.internal.routes;

import java.util.SplittableRandom;
import org.layph.core.internal.store.GraphStore;
import org.layph.shortcuts.internal.routes.RouteSearch;

/** Measures the work of a search on the same seeded pairs of vertices. It counts steps, so a choice does not depend on the machine. */
final class SampleQueries {
    private static final int PAIRS = 64;

    private SampleQueries() {}

    /** The mean steps of a query. Sampling ends early once it has taken the budget's steps. */
    static double meanSteps(RouteSearch search, GraphStore graph, long budget) {
        SplittableRandom random = new SplittableRandom(1);
        long before = search.steps();
        int pairs = 0;
        for (; pairs < PAIRS && graph.vertexCount() > 0 && search.steps() - before <= budget; pairs++) {
            search.weight(pick(random, graph), pick(random, graph));
        }
        return (double) (search.steps() - before) / Math.max(1, pairs);
    }

    private static int pick(SplittableRandom random, GraphStore graph) {
        int vertex = random.nextInt(graph.limit());
        while (!graph.isAlive(vertex)) {
            vertex = (vertex + 1) % graph.limit();
        }
        return vertex;
    }
}
