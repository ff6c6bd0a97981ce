package org.layph.snapshots.internal.paths;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.history.LaneTable;

/** Divides the lane searches among threads. Any search may throw an {@link ImprovingEdgeException}. */
public final class Lanes {
    private static final KernelCopies<LaneKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), LaneKernel.class, LaneLoops.class);

    /** Each group of lanes searches from the intersection, so smaller groups would mostly repeat the same work. */
    private static final int FEWEST_LANES_FOR_A_THREAD = 16;

    private final PathProblem problem;
    private final Workers workers;
    private final @Nullable LaneKernel[] kernels;

    public Lanes(PathProblem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        kernels = new LaneKernel[workers.threads()];
    }

    /**
     * Finds the values on the intersection and on the union. Two threads search one graph each. A single thread
     * searches both as two lanes, and so visits a proved vertex only once.
     */
    public Bounds findBounds() {
        long[] searches = workers.threads() > 1 && problem.arcs.size() > 0
                ? new long[] {LaneKernel.INTERSECTION, LaneKernel.UNION}
                : new long[] {LaneKernel.INTERSECTION | LaneKernel.UNION};
        double[] worst = noValues();
        double[] best = noValues();
        long work = problem.graph.commonEdges() + problem.arcs.size();
        workers.forEach(
                searches.length,
                work,
                (search, worker) -> kernel(worker).searchBounds(searches[search], (frontier, value) -> {
                    for (int i = 0; i < frontier.size; i++) {
                        if ((frontier.lanes[i] & LaneKernel.INTERSECTION) != 0) {
                            worst[frontier.vertices[i]] = value;
                        }
                        if ((frontier.lanes[i] & LaneKernel.UNION) != 0) {
                            best[frontier.vertices[i]] = value;
                        }
                    }
                }));
        return new Bounds(problem, worst, best);
    }

    /**
     * Computes all snapshots on the reduced graph, in groups of up to 64. If the search for bounds had mostly large
     * frontiers, the threads share each frontier, since groups repeat each other's work and differ in cost. Otherwise
     * each thread takes whole groups.
     */
    public Histories findSnapshots(Bounds bounds) {
        int snapshots = problem.graph.snapshots();
        boolean sharesFrontiers =
                Arrays.stream(kernels).anyMatch(kernel -> kernel != null && kernel.hasWideFrontiers());
        int forThreads = sharesFrontiers ? 1 : Math.min(workers.threads(), snapshots / FEWEST_LANES_FOR_A_THREAD);
        int width = divideUp(snapshots, Math.max(forThreads, divideUp(snapshots, Long.SIZE)));
        LaneGroup[] groups = new LaneGroup[bounds.unproved.length == 0 ? 0 : divideUp(snapshots, width)];
        workers.forEach(
                groups.length, sharesFrontiers ? 0 : (long) snapshots * bounds.unproved.length, (index, worker) -> {
                    int from = index * width;
                    LaneGroup group = new LaneGroup(from, problem.graph.limit());
                    kernel(worker)
                            .searchSnapshots(
                                    bounds,
                                    from,
                                    Math.min(snapshots, from + width),
                                    (frontier, value) ->
                                            group.add(value, frontier.vertices, frontier.lanes, frontier.size));
                    group.trimTo(bounds.unproved);
                    groups[index] = group;
                });
        return new LaneTable(bounds.worst, bounds.unproved, width, groups);
    }

    private LaneKernel kernel(int worker) {
        LaneKernel kernel = kernels[worker];
        if (kernel == null) {
            kernel = KERNELS.create(problem.program.getClass(), problem, workers);
            kernels[worker] = kernel;
        }
        return kernel;
    }

    private double[] noValues() {
        double[] values = new double[problem.graph.limit()];
        Arrays.fill(values, problem.seeds.none());
        return values;
    }

    private static int divideUp(int dividend, int divisor) {
        return (dividend - 1) / divisor + 1;
    }
}
