package org.layph.core.internal.flat;

import java.lang.invoke.MethodHandles;
import org.layph.core.internal.plan.Aggregate;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Resumable;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.KernelCopies;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Topology;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;

/** Makes kernels, each from the copy of its class that belongs to the program. A kernel calls the program that holds the code, and not one that is derived from it, so that the call can be inlined. */
public final class Kernels {
    private static final KernelCopies<GraphSeeds> SEEDS =
            new KernelCopies<>(MethodHandles.lookup(), GraphSeeds.class, ProgramSeeds.class);
    private static final KernelCopies<PathKernel> PATHS =
            new KernelCopies<>(MethodHandles.lookup(), PathKernel.class, PathLoops.class);
    private static final KernelCopies<SumKernel> SUMS =
            new KernelCopies<>(MethodHandles.lookup(), SumKernel.class, SumLoops.class);

    private Kernels() {}

    public static GraphSeeds seeds(VertexProgram program, Aggregate aggregate, GraphStore graph) {
        Program forwards = Derivations.unreversed(program);
        return SEEDS.create(forwards.getClass(), forwards, aggregate, graph);
    }

    public static PathKernel paths(
            VertexProgram program, Aggregate aggregate, Topology topology, Seeds seeds, Trimming trimming) {
        Program base = Derivations.base(program);
        return PATHS.create(base.getClass(), base, aggregate, topology, seeds, trimming);
    }

    public static SumKernel sums(VertexProgram program, Traits.Reads reads, Topology topology, Workers workers) {
        Program base = Derivations.base(program);
        return SUMS.create(base.getClass(), base, reads, topology, workers);
    }

    /** Returns the flat computation of a program under MF or MP. */
    public static Resumable flat(VertexProgram program, Traits traits, Context context) {
        VertexProgram restated = traits.seeding().restate(program);
        if (traits.aggregate() == null) {
            return traits.policy() == Policy.MF
                    ? new GroupKernel(program, traits, context.graph())
                    : new SelectionKernel(restated, traits, context.graph());
        }
        return traits.aggregate() == Aggregate.SUM
                ? new FlatSums(program, traits, context)
                : new FlatPaths(restated, traits, context);
    }
}
