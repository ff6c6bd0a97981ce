package org.layph.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Derivations;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.VertexProgram;

/**
 * Keeps the alpha of Katz centrality low enough for a changing graph, without looking at the values, so that every mode
 * takes the same. A certificate shows cheaply that a batch has done no harm. Only when it fails is the largest
 * eigenvalue bounded afresh, and alpha then falls by a sixth or more if it falls at all.
 */
public final class AutomaticAlpha {
    /** The product of alpha and the bound when alpha is chosen. */
    private static final double TARGET = 0.75;

    /** The largest product that is kept. It is a hair above 0.9, so that rounding never decides for a regular graph. */
    private static final double LIMIT = 0.9 + 1e-9;

    private final GraphView view;
    private final boolean reversed;
    private double alpha;
    private @Nullable EigenvalueCertificate certificate;

    /** Starts with the alpha of a program that {@link Derivations#hasAutomaticAlpha}. */
    public AutomaticAlpha(Program program, GraphStore graph) {
        view = graph.viewOf(program);
        reversed = program.followsEdgesBackwards();
        alpha = Algorithms.alphaOf(program).orElseThrow();
    }

    /** Lowers alpha if the graph as it is now requires that, and returns whether it did. */
    public boolean choose() {
        EigenvalueBound bound = new EigenvalueBound(view);
        boolean lowers = alpha * bound.value() > LIMIT;
        if (lowers) {
            alpha = bound.alpha(TARGET).doubleValue();
        }
        double product = Math.max(TARGET, alpha * bound.value());
        // The bound's own vector is sure to serve, but it is so uneven that a new edge may raise much of it.
        if (!certify(ones(), product)) {
            certify(bound.vector(), product);
        }
        return lowers;
    }

    /** Follows the batch that the graph has just applied, and returns whether alpha had to be lowered. */
    public boolean follow() {
        if (certificate == null) {
            return !certify(ones(), TARGET) && choose();
        }
        certificate.follow();
        return !certificate.repair() && choose();
    }

    private boolean certify(double[] vector, double product) {
        EigenvalueCertificate attempt =
                new EigenvalueCertificate(view, vector, (product + LIMIT) / 2 / alpha, LIMIT / alpha);
        certificate = attempt.repair() ? attempt : null;
        return certificate != null;
    }

    private double[] ones() {
        double[] ones = new double[view.limit()];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** The program with the present alpha, which an engine may lower further. */
    VertexProgram program() {
        return oriented(Algorithms.katzAtMost(alpha));
    }

    /** The program with the present alpha for good. */
    public VertexProgram fixedProgram() {
        return oriented(Algorithms.katz(alpha));
    }

    private VertexProgram oriented(VertexProgram program) {
        return reversed ? Algorithms.reversed(program) : program;
    }

    long bytes() {
        return certificate == null ? 0 : certificate.bytes();
    }

    /** Alpha in decimal digits that read back as the same number. */
    @Override
    public String toString() {
        return BigDecimal.valueOf(alpha).stripTrailingZeros().toPlainString();
    }
}
