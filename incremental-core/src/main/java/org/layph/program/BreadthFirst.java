package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** The fewest edges from a source. */
record BreadthFirst(VertexId source) implements VertexProgram, BuiltIn {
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
        return message + 1;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MP);
    }

    @Override
    public String name() {
        return "bfs";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("bfs", source);
    }
}
