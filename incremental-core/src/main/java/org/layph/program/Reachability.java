package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** 1 where a path leads from a source, otherwise 0. */
record Reachability(VertexId source) implements VertexProgram, BuiltIn {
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
        return message;
    }

    @Override
    public double noMessage() {
        return 0;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MP);
    }

    @Override
    public String name() {
        return "reach";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("reach", source);
    }
}
