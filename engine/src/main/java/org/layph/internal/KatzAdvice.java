package org.layph.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.Program;
import org.layph.program.ProgramException;

/** Finds an alpha for which Katz centrality converges: any below one over the largest eigenvalue of the graph. */
final class KatzAdvice {
    /** More rounds could overflow, since the vector is not normalized. */
    private static final int ROUNDS = 30;

    private static final double MARGIN = 0.99;

    private KatzAdvice() {}

    /** Returns the fault, with advice if it is that of the built-in Katz. */
    static Throwable addTo(Throwable fault, Program program, GraphStore graph) {
        if (!(fault instanceof ProgramException)
                || !(program instanceof BuiltIn builtIn)
                || !builtIn.parameters().name().equals("katz")) {
            return fault;
        }
        BigDecimal alpha =
                new BigDecimal(MARGIN / Math.max(1, eigenvalueBound(graph)), new MathContext(2, RoundingMode.DOWN));
        return new ProgramException(
                fault.getMessage() + "; it converges with alpha " + alpha.toPlainString() + " or less", fault);
    }

    /**
     * For any positive vector x, no eigenvalue exceeds the largest ratio of Ax to x (Collatz and Wielandt). Power iteration on
     * A + I keeps x positive and tightens that bound.
     */
    private static double eigenvalueBound(GraphStore graph) {
        Adjacency in = graph.in();
        double[] vector = new double[graph.limit()];
        Arrays.fill(vector, 1);
        double bound = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            double[] next = vector.clone();
            double largest = 0;
            for (int vertex = 0; vertex < vector.length; vertex++) {
                for (int i = 0; i < in.size(vertex); i++) {
                    next[vertex] += vector[in.neighbour(vertex, i)];
                }
                largest = Math.max(largest, next[vertex] / vector[vertex] - 1);
            }
            bound = Math.min(bound, largest);
            vector = next;
        }
        return bound;
    }
}
