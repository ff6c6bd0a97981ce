package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;

/** The least label in each weakly connected component. */
record ConnectedComponents() implements VertexProgram, BuiltIn {
    @Override
    public double initialValue(Vertex vertex) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.label();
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
        return message;
    }

    @Override
    public boolean ignoresDirection() {
        return true;
    }

    @Override
    public boolean valuesAreLabels() {
        return true;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MP);
    }

    @Override
    public String name() {
        return "wcc";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("wcc", null);
    }
}
