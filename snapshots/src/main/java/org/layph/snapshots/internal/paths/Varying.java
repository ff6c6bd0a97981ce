package org.layph.snapshots.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A set of arcs and vertices that the intersection of the snapshots lacks.
 *
 * @param arcs positions in the problem's arcs
 * @param vertices vertices that come or go, and bring their seeds with them
 */
record Varying(IntArrayList arcs, IntArrayList vertices) {
    static Varying all(PathProblem problem) {
        return new Varying(
                IntArrayList.wrap(IntStream.range(0, problem.arcs.size()).toArray()),
                IntArrayList.wrap(problem.graph.allVertices().cameOrWent().toArray()));
    }

    Varying filter(IntPredicate keepsArc, IntPredicate keepsVertex) {
        return new Varying(filter(arcs, keepsArc), filter(vertices, keepsVertex));
    }

    private static IntArrayList filter(IntArrayList items, IntPredicate keeps) {
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < items.size(); i++) {
            if (keeps.test(items.getInt(i))) {
                kept.add(items.getInt(i));
            }
        }
        return kept;
    }
}
