package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** The most probable path from a source. A weight is a probability, or else the inverse of one. */
record Viterbi(VertexId source, boolean probabilities) implements VertexProgram, BuiltIn {
    @Override
    public double initialValue(Vertex vertex) {
        return 0;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(source) ? 1 : 0;
    }

    @Override
    public double aggregate(double first, double second) {
        return Math.max(first, second);
    }

    @Override
    public double update(double value, double message) {
        return Math.max(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return probabilities ? message * edge.weight() : message / edge.weight();
    }

    @Override
    public double noMessage() {
        return 0;
    }

    @Override
    public WeightRange weights() {
        return probabilities ? new WeightRange(0, 1) : WeightRange.atLeast(1);
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MP);
    }

    @Override
    public String name() {
        return "viterbi";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("viterbi", source, probabilities ? 1.0 : 0.0);
    }
}
