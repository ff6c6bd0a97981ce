package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** The path from a source whose lightest edge is heaviest. */
record WidestPaths(VertexId source) implements VertexProgram, BuiltIn {
    @Override
    public double initialValue(Vertex vertex) {
        return 0;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(source) ? Double.POSITIVE_INFINITY : 0;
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
        return Math.min(message, edge.weight());
    }

    @Override
    public double noMessage() {
        return 0;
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
        return "sswp";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("sswp", source);
    }
}
