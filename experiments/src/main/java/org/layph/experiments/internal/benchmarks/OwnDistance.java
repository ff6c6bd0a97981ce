package org.layph.experiments.internal.benchmarks;

import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Shortest paths as a user would write them. The program declares no traits, so the engine must prove them. */
record OwnDistance(VertexId source) implements VertexProgram {
    @Override
    public double initialValue(Vertex vertex) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(source) ? 0 : initialValue(vertex);
    }

    @Override
    public double aggregate(double one, double other) {
        return Math.min(one, other);
    }

    @Override
    public double update(double distance, double offer) {
        return aggregate(distance, offer);
    }

    @Override
    public double generate(double distance, double offer, Edge edge) {
        return offer + edge.weight();
    }
}
