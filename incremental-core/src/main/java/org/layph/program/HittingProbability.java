package org.layph.program;

import java.util.Optional;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/** Penalized hitting probability. Walks may return to the source, which only scales all values alike; reading them
 * relative to the source undoes that. So no edge depends on the source, and all sources share their shortcuts. */
record HittingProbability(VertexId source) implements VertexProgram, BuiltIn {
    private static final double DECAY = 0.8;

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
        return first + second;
    }

    @Override
    public double update(double value, double message) {
        return value + message;
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return edge.outWeight() > 0 ? DECAY * message / edge.outWeight() * edge.weight() : 0;
    }

    @Override
    public Normalization normalization() {
        return Normalization.relativeTo(source);
    }

    @Override
    public WeightRange weights() {
        return WeightRange.NON_NEGATIVE;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MF);
    }

    @Override
    public String name() {
        return "php";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("php", source);
    }
}
