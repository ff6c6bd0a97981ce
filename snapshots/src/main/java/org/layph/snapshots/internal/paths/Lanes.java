package org.layph.snapshots.internal.paths;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.snapshots.internal.history.Histories;
import org.layph.snapshots.internal.history.LaneGroup;
import org.layph.snapshots.internal.history.LaneTable;

/** Computes all snapshots at once on the reduced graph, in groups of up to 64 lanes that threads share out. */
public final class Lanes {
    private static final KernelCopies<LaneKernel> KERNELS =
            new KernelCopies<>(MethodHandles.lookup(), LaneKernel.class, LaneLoops.class);

    /** Each group finds its own way from the intersection, so a narrower one would mostly repeat its neighbour. */
    private static final int FEWEST_LANES_FOR_A_THREAD = 16;

    private Lanes() {}

    /** Returns nothing if an edge makes a message better, which a search in the order of values cannot allow. */
    public static Optional<Histories> compute(PathProblem problem, Bounds bounds, Workers workers) {
        int snapshots = problem.graph.snapshots();
        int forThreads = Math.min(workers.threads(), snapshots / FEWEST_LANES_FOR_A_THREAD);
        int width = divideUp(snapshots, Math.max(forThreads, divideUp(snapshots, Long.SIZE)));
        LaneGroup[] groups = new LaneGroup[bounds.unproved.length == 0 ? 0 : divideUp(snapshots, width)];
        LaneKernel[] kernels = new LaneKernel[workers.threads()];
        AtomicBoolean improving = new AtomicBoolean();
        workers.forEach(groups.length, (long) groups.length * bounds.unproved.length, (group, worker) -> {
            Cancellation.check();
            if (kernels[worker] == null) {
                kernels[worker] = KERNELS.create(problem.program.getClass(), problem, bounds);
            }
            if (!improving.get()) {
                groups[group] = kernels[worker].compute(group * width, Math.min(snapshots, (group + 1) * width));
                improving.compareAndSet(false, kernels[worker].metImprovingEdge);
            }
        });
        return improving.get()
                ? Optional.empty()
                : Optional.of(new LaneTable(bounds.worst, bounds.unproved, width, groups));
    }

    private static int divideUp(int dividend, int divisor) {
        return (dividend - 1) / divisor + 1;
    }
}
