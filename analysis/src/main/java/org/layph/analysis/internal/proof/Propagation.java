package org.layph.analysis.internal.proof;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Replay;
import org.layph.program.WeightRange;

/**
 * The findings about generate under a given aggregate.
 *
 * @param distributes C3, in the form that the aggregate's kernel needs
 * @param noMessage whether the absence of a message generates nothing
 * @param provedFor the weights for which those two conditions hold
 * @param replayable whether an operation replays generate
 * @param replay the operation that replays generate, or null
 */
record Propagation(
        Finding distributes,
        Finding noMessage,
        WeightRange provedFor,
        Finding replayable,
        @Nullable Replay replay) {
    /** C3 as the paper states it. */
    static final String C3 = "generate(aggregate(a, b), edge) = aggregate(generate(a, edge), generate(b, edge))";

    /** Returns the findings for a general kernel, on the widest range of weights for which generate distributes. */
    static Propagation withoutReplay(
            Subject.Functions program, Function<WeightRange, Finding> distributes, Finding noMessage) {
        Finding noShortcuts =
                Finding.refuted("only a sum, a minimum or a maximum has shortcuts, and its aggregate is none of them");
        return Edges.ranges(program).stream()
                .filter(range ->
                        noMessage.isProved() && distributes.apply(range).isProved())
                .findFirst()
                .map(range -> new Propagation(Finding.PROVED, noMessage, range, noShortcuts, null))
                .orElseGet(() -> failed(distributes.apply(program.weights()), noMessage, program.weights()));
    }

    boolean holds() {
        return distributes.isProved() && noMessage.isProved();
    }

    /** Returns the findings for a generate that was not proved to have a form that a kernel needs. */
    static Propagation failed(Finding distributes, Finding noMessage, WeightRange weights) {
        Finding both = distributes.and(() -> noMessage);
        return new Propagation(
                distributes, noMessage, weights, new Finding(both.status(), "it needs C3 and no-message"), null);
    }
}
