package org.layph.core.internal.rounds;

import java.util.function.DoubleBinaryOperator;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Traits;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/** Creates the computations that run round by round. */
public final class RoundComputations {
    private RoundComputations() {}

    /**
     * Returns a computation, not yet computed, for a {@link RoundProgram} or a {@link VertexProgram}. It runs under MV
     * if the traits say so and the aggregate behaves as a sum, and otherwise under ME, which is right for any program.
     *
     * <p>The computation itself starts afresh when the epoch of the graph's labels changes; the old values that it then
     * reports are not translated. Only its first {@code compute} can be cancelled.
     */
    public static Computation create(Program program, Traits traits, GraphStore graph, Workers workers) {
        return create(program, traits.policy(), graph, workers, Limits.standard());
    }

    static Computation create(Program program, Policy policy, GraphStore graph, Workers workers, Limits limits) {
        RoundContext context =
                new RoundContext(program.name(), program.valuesAreLabels(), graph.viewOf(program), workers, limits);
        Program forwards = Derivations.unreversed(program);
        if (forwards instanceof RoundProgram rounds) {
            boolean sums = policy == Policy.MV && !VectorKernel.needsWholeList(rounds) && adds(rounds::aggregate);
            return new VectorComputation(rounds, sums, context);
        }
        if (forwards instanceof VertexProgram scalar) {
            return new ScalarComputation(scalar, policy == Policy.MV && adds(scalar::aggregate), context);
        }
        throw new IllegalArgumentException(program.name() + " must implement VertexProgram or RoundProgram");
    }

    /** Tests on two samples that the aggregate adds, so that a wrongly declared MV program is not run as a sum. */
    private static boolean adds(DoubleBinaryOperator aggregate) {
        return aggregate.applyAsDouble(1.5, 2.25) == 3.75 && aggregate.applyAsDouble(4096, -0.5) == 4095.5;
    }
}
