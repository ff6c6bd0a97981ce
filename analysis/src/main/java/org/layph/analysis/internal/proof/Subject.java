package org.layph.analysis.internal.proof;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layph.analysis.internal.term.Formula;
import org.layph.core.internal.plan.Aggregate;
import org.layph.program.WeightRange;

/**
 * All that a proof depends on. Programs with equal subjects share one proof.
 *
 * @param aggregate how two messages are combined
 * @param wholeList whether the program aggregates all its messages at once instead
 * @param functions the rest of a vertex program; absent for a program of fixed rounds
 */
public record Subject(
        Formula aggregate, boolean wholeList, @Nullable Functions functions) {

    /**
     * The parts of a vertex program other than its aggregate.
     *
     * @param update how a message changes a value
     * @param generate the message on an edge
     * @param readsDegree whether generate reads the out-degree or out-weight
     * @param readsEnds whether generate reads the sender or receiver
     * @param initialValues every form that an initial value can take
     * @param initialMessages every form that an initial message can take
     * @param noMessage the value that means "no message", or NaN
     * @param weights the weights that the program accepts
     * @param presumed the aggregate to test generate against where the real one cannot be proved
     */
    public record Functions(
            Formula update,
            Formula generate,
            boolean readsDegree,
            boolean readsEnds,
            List<Formula> initialValues,
            List<Formula> initialMessages,
            double noMessage,
            WeightRange weights,
            @Nullable Aggregate presumed) {}
}
