package org.layph;

import org.layph.graph.VertexId;
import org.layph.program.Edge;
import org.layph.program.Vertex;

/** Shortest paths as a user would write them, with a toll on each edge. */
record OwnDistance(VertexId source, double toll) implements OwnPrograms.Minimum {
    @Override
    public double initialMessage(Vertex vertex) {
        return vertex.is(source) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double generate(double value, double message, Edge edge) {
        return message + edge.weight() + toll;
    }
}
