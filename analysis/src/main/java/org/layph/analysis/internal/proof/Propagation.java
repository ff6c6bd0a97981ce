package org.layph.analysis.internal.proof;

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
    /** Returns the findings for a generate that was not proved to have a form that a kernel needs. */
    static Propagation failed(Finding distributes, Finding noMessage, WeightRange weights) {
        Finding both = distributes.and(() -> noMessage);
        return new Propagation(
                distributes, noMessage, weights, new Finding(both.status(), "it needs C3 and no-message"), null);
    }
}
