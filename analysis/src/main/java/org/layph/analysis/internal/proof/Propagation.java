package org.layph.analysis.internal.proof;

import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.solver.Finding;
import org.layph.core.internal.plan.Replay;
import org.layph.program.WeightRange;

/**
 * What was found out about generate, given the aggregate.
 *
 * @param distributes C3, in the form that the aggregate's kernel needs
 * @param noMessage whether the absence of a message generates nothing
 * @param provedFor the weights for which both hold
 * @param replayable whether there is a replay operation
 * @param replay that operation
 */
record Propagation(
        Finding distributes,
        Finding noMessage,
        WeightRange provedFor,
        Finding replayable,
        @Nullable Replay replay) {
    /** Generate has none of the forms that a kernel needs. */
    static Propagation failed(Finding distributes, Finding noMessage, WeightRange weights) {
        Finding both = distributes.and(() -> noMessage);
        return new Propagation(
                distributes, noMessage, weights, new Finding(both.status(), "it needs C3 and no-message"), null);
    }
}
