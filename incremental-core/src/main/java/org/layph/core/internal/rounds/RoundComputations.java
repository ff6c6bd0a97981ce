package org.layph.core.internal.rounds;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Computation;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.plan.Group;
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
     * if the traits say so and the aggregate has a group or behaves as a sum, and otherwise under ME, which is right for any program.
     *
     * <p>The computation itself starts afresh when the epoch of the graph's labels changes; the old values that it then
     * reports are not translated. Only its first {@code compute} can be cancelled.
     */
    public static Computation create(Program program, Traits traits, GraphStore graph, Workers workers) {
        return create(program, traits.policy(), traits.group(), graph, workers, Limits.standard());
    }

    static Computation create(
            Program program, Policy policy, @Nullable Group group, GraphStore graph, Workers workers, Limits limits) {
        RoundContext context =
                new RoundContext(program.name(), program.valuesAreLabels(), graph.viewOf(program), workers, limits);
        Program forwards = Derivations.unreversed(program);
        if (forwards instanceof RoundProgram rounds) {
            boolean cancels = policy == Policy.MV && !VectorKernel.needsWholeList(rounds);
            return new VectorComputation(
                    rounds,
                    context,
                    kernel -> cancelling(cancels, kernel, 0, graph, group, rounds::aggregate)
                            .orElseGet(() -> new ListMemo(kernel, 0, graph)));
        }
        if (forwards instanceof VertexProgram scalar) {
            return new ScalarComputation(
                    scalar,
                    context,
                    kernel -> cancelling(policy == Policy.MV, kernel, Entries.HEADER, graph, group, scalar::aggregate)
                            .orElseGet(() -> new ScalarListMemo(kernel, context.view())));
        }
        throw new IllegalArgumentException(program.name() + " must implement VertexProgram or RoundProgram");
    }

    /** The memo of MV, if that is wanted and the aggregate can be undone. */
    private static Optional<Memo> cancelling(
            boolean wanted,
            MessageKernel kernel,
            int header,
            GraphStore graph,
            @Nullable Group group,
            DoubleBinaryOperator aggregate) {
        if (!wanted) {
            return Optional.empty();
        }
        if (group != null && !group.equals(Group.SUM)) {
            return Optional.of(new GroupMemo(kernel, header, graph, group, aggregate));
        }
        // Two samples must show a sum, so that a program that wrongly declares MV is not run as one.
        boolean adds = aggregate.applyAsDouble(1.5, 2.25) == 3.75 && aggregate.applyAsDouble(4096, -0.5) == 4095.5;
        return adds ? Optional.of(new SumMemo(kernel, header)) : Optional.empty();
    }
}
