package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;

/** The number of walks that end at a vertex, each counted as alpha to the power of its length.
 *
 * @param automatic whether an engine lowers alpha as far as its graph requires */
record Katz(double alpha, boolean automatic) implements VertexProgram, BuiltIn {
    Katz {
        if (!(alpha >= 0 && Double.isFinite(alpha))) {
            throw new IllegalArgumentException("alpha must be a finite number of at least 0, not " + alpha);
        }
    }

    @Override
    public double initialValue(Vertex vertex) {
        return 0;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return 1;
    }

    @Override
    public double aggregate(double first, double second) {
        return first + second;
    }

    @Override
    public double update(double value, double message) {
        return value + message;
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return alpha * message;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MF);
    }

    @Override
    public String name() {
        return "katz";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar(automatic ? Parameters.AUTOMATIC_KATZ : "katz", null, alpha);
    }
}
