package org.layph.snapshots.internal.paths;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.history.LaneTable;

/** Divides the lane searches among threads. Any search may throw an {@link ImprovingEdgeException}. */
public final class Lanes {
    private static final KernelCopies<LaneKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), LaneKernel.class, LaneLoops.class);

    /** Smaller groups would mostly repeat each other's work. */
    private static final int FEWEST_LANES_FOR_A_THREAD = 16;

    private final PathProblem problem;
    private final Workers workers;
    private final int width;
    private final int lanes;
    private final LaneGroup[] groups;
    private final LaneSearch[] searches;

    /** Prepares to search for the bounds, and for the first so many snapshots, which are all or none. */
    public Lanes(PathProblem problem, Workers workers, int snapshots) {
        this.problem = problem;
        this.workers = workers;
        lanes = 1 + snapshots;
        int forThreads = Math.min(workers.threads(), lanes / FEWEST_LANES_FOR_A_THREAD);
        width = divideUp(lanes, Math.max(forThreads, divideUp(lanes, Long.SIZE)));
        groups = new LaneGroup[divideUp(lanes, width)];
        searches = new LaneSearch[Math.min(groups.length, workers.threads())];
    }

    /**
     * Finds one bound, and then searches one group of lanes on each thread. The first group has a
     * lane for the other bound. That mostly equals the value in some snapshot, and so costs next to nothing.
     */
    public Bounds findBounds() {
        Supplier<LaneSearch> newSearch = (lanes > 1 ? UnionForest.ifSuitable(problem) : Optional.<UnionForest>empty())
                .<Supplier<LaneSearch>>map(forest -> () -> new ForestSearch(problem, forest))
                .orElseGet(this::fromIntersection);
        workers.forEach(searches.length, problem.graph.commonEdges() + problem.arcs.size(), (index, worker) -> {
            searches[index] = newSearch.get();
            groups[index] = searches[index].search(range(index));
        });
        return new Bounds(problem, groups[0]);
    }

    /** Where all edges are alike, the lanes' own kernel searches the intersection, so that the JIT compiles no other. */
    private Supplier<LaneSearch> fromIntersection() {
        if (!problem.edgesAreAlike) {
            double[] worst = problem.values(problem.onIntersection(problem.growFrom(problem.intersection())));
            return () -> kernel(worst);
        }
        double[] worst = new double[problem.graph.limit()];
        Arrays.fill(worst, problem.seeds.none());
        kernel(worst).findWorst();
        return () -> kernel(worst);
    }

    private LaneKernel kernel(double[] worst) {
        return KERNELS.create(problem.program.getClass(), problem, worst);
    }

    /** Searches the groups that are left, and keeps only the vertices whose bounds differ. */
    public Histories findSnapshots(Bounds bounds) {
        if (bounds.unproved.length == 0) {
            return new LaneTable(bounds.worst, bounds.unproved, new LaneGroup[0]);
        }
        int done = searches.length;
        for (int index = 0; index < done; index++) {
            groups[index].trimTo(bounds.unproved);
        }
        workers.forEach(groups.length - done, (long) lanes * bounds.unproved.length, (index, worker) -> {
            groups[done + index] = searches[worker].search(range(done + index));
            groups[done + index].trimTo(bounds.unproved);
        });
        return new LaneTable(bounds.worst, bounds.unproved, groups);
    }

    private LaneRange range(int group) {
        return new LaneRange(Math.max(0, group * width - 1), Math.min(lanes, (group + 1) * width) - 1, group == 0);
    }

    private static int divideUp(int dividend, int divisor) {
        return (dividend - 1) / divisor + 1;
    }
}
