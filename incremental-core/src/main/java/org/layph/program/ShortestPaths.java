package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** The least sum of weights from a source. */
record ShortestPaths(VertexId source) implements VertexProgram, BuiltIn {
    @Override
    public double initialValue(Vertex vertex) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(source) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double aggregate(double first, double second) {
        return Math.min(first, second);
    }

    @Override
    public double update(double value, double message) {
        return Math.min(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return message + edge.weight();
    }

    @Override
    public WeightRange weights() {
        return WeightRange.NON_NEGATIVE;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MP);
    }

    @Override
    public String name() {
        return "sssp";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("sssp", source);
    }
}
