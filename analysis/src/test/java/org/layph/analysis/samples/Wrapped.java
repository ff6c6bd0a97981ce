package org.layph.analysis.samples;

import java.util.Optional;
import org.layph.program.Edge;
import org.layph.program.Policy;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/**
 * Another program, with a declaration of its own.
 *
 * @param inner the program that does the work
 * @param policy what to declare
 */
public record Wrapped(VertexProgram inner, Policy policy) implements VertexProgram {
    @Override
    public double initialValue(Vertex vertex) {
        return inner.initialValue(vertex);
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return inner.initialMessage(vertex);
    }

    @Override
    public double aggregate(double first, double second) {
        return inner.aggregate(first, second);
    }

    @Override
    public double update(double value, double message) {
        return inner.update(value, message);
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return inner.generate(value, message, edge);
    }

    @Override
    public WeightRange weights() {
        return inner.weights();
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(policy);
    }
}
