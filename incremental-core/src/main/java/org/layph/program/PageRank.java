package org.layph.program;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Parameters;
import org.layph.graph.VertexId;

/**
 * PageRank in accumulative form, personalized if it has a source. What reaches a sink is lost and the values are divided
 * by their sum on reading, which equals spreading that mass as the jumps are spread but keeps every change local.
 */
record PageRank(@Nullable VertexId source, double damping, boolean weighted) implements VertexProgram, BuiltIn {
    PageRank {
        if (!(damping >= 0 && damping < 1)) {
            throw new IllegalArgumentException("damping must be at least 0 and below 1, not " + damping);
        }
    }

    @Override
    public double initialValue(Vertex vertex) {
        return 0;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return source == null || vertex.is(source) ? 1 - damping : 0;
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
        if (weighted) {
            return edge.outWeight() > 0 ? damping * message / edge.outWeight() * edge.weight() : 0;
        }
        return damping * message / edge.outDegree();
    }

    @Override
    public Normalization normalization() {
        return Normalization.SUM;
    }

    @Override
    public WeightRange weights() {
        return weighted ? WeightRange.NON_NEGATIVE : WeightRange.ANY;
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MF);
    }

    @Override
    public String name() {
        return source == null ? "pagerank" : "ppr";
    }

    @Override
    public Parameters parameters() {
        return Parameters.scalar("pagerank", source, damping, weighted ? 1.0 : 0.0);
    }
}
