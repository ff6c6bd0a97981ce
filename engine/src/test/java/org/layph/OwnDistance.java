package org.layph;

import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Shortest paths as a user would write them, with a toll on each edge. */
record OwnDistance(VertexId source, double toll) implements VertexProgram {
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
        return message + edge.weight() + toll;
    }
}
