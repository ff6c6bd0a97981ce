package org.layph.shortcuts.internal.routes;

import java.lang.invoke.MethodHandles;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.Topology;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.elimination.EdgeWeights;

/** Dijkstra's search from both ends in any algebra, on the core or on the whole graph. Each thread has its own instance. */
abstract class CoreSearch {
    static final int NONE = -1;

    private static final KernelCopies<CoreSearch> COPIES =
            new KernelCopies<>(MethodHandles.lookup(), CoreSearch.class, CoreLoops.class);

    /** The weight of the best path known, and the vertex at which the sides met on it, or {@link #NONE} if they did not beat the bound. */
    double best;

    int meeting;

    /** The number of edges read by all searches so far. */
    long steps;

    /** @param kind the class of the program behind the weights */
    static CoreSearch of(Class<?> kind, Algebra algebra, EdgeWeights weights) {
        return COPIES.create(kind, algebra, weights);
    }

    /** Looks for a path from the front's sources to its targets that is better than the bound. */
    abstract void meet(Topology topology, SearchFront ends, double bound, boolean keepsParents);

    /** Searches from one side only, until the weights of all wanted vertices are final. */
    abstract void reach(Topology topology, SearchFront ends, boolean forward, IndexSet wanted);

    /** The weight that one side of the last search found for a vertex. */
    abstract double weight(int vertex, boolean forward);

    /** The vertex from which one side reached this one, or {@link #NONE} for a vertex of the front. */
    abstract int parent(int vertex, boolean forward);
}
