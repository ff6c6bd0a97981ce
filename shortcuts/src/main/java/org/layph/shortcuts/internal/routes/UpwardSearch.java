package org.layph.shortcuts.internal.routes;

import java.lang.invoke.MethodHandles;
import org.layph.core.internal.run.KernelCopies;
import org.layph.shortcuts.internal.algebra.Algebra;
import org.layph.shortcuts.internal.levels.Hierarchy;

/**
 * The query of "Customizable Contraction Hierarchies", level by level. Every best path has a form that first only rises in the order of
 * elimination and then only falls. So each side sweeps the folds that it has reached in that order, with no queue, and hands the hosts on to the next level.
 * Each thread has its own instance.
 */
abstract class UpwardSearch {
    private static final KernelCopies<UpwardSearch> COPIES =
            new KernelCopies<>(MethodHandles.lookup(), UpwardSearch.class, UpwardLoops.class);

    final Algebra algebra;
    final SearchSpace forwardSpace = new SearchSpace();
    final SearchSpace backwardSpace = new SearchSpace();

    /** The weight of the best path on which the sides have met, and the highest slot on that path. */
    double best;

    long meeting;

    /** The weights of that path up to the meeting and on from it. */
    double meetingForward;

    double meetingBackward;

    /** The number of entries read by all searches so far. */
    long steps;

    UpwardSearch(Algebra algebra) {
        this.algebra = algebra;
    }

    static UpwardSearch of(Algebra algebra) {
        return COPIES.create(algebra.kernelKey(), algebra);
    }

    /** Searches from the ends in a front of the graph, and returns the front of the core. The argument is overwritten. */
    abstract SearchFront climb(Hierarchy levels, SearchFront ends);

    SearchSpace space(boolean forward) {
        return forward ? forwardSpace : backwardSpace;
    }

    /** Improves each listed cell of a row by the path that is made of the given weight and the cell's own listed weight. */
    abstract void join(double weight, int[] cells, double[] weights, int count, double[] row);
}
