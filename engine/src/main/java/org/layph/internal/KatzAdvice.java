package org.layph.internal;

import java.math.BigDecimal;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.ProgramException;

/** Tells the user of an alpha for which Katz centrality converges: any below one over the largest eigenvalue. */
final class KatzAdvice {
    private static final double MARGIN = 0.99;

    private KatzAdvice() {}

    /** Returns the fault, with advice if it is that of the built-in Katz. */
    static Throwable addTo(Throwable fault, Program program, GraphStore graph) {
        if (!(fault instanceof ProgramException) || Algorithms.alphaOf(program).isEmpty()) {
            return fault;
        }
        BigDecimal alpha = new EigenvalueBound(graph.viewOf(program)).alpha(MARGIN);
        return new ProgramException(
                fault.getMessage() + "; it converges with alpha " + alpha.toPlainString() + " or less", fault);
    }
}
