package org.layph.core.internal.store;

import org.layph.program.Edge;
import org.layph.program.Vertex;

/** An edge as programs see it. The JIT removes the object once the program is inlined. */
public record EdgeView(Topology topology, int from, int to, double weight, int outDegree, double outWeight)
        implements Edge {
    /** The edge with its sender's present degree and out-weight. */
    public static EdgeView of(Topology topology, int from, int to, double weight) {
        return new EdgeView(topology, from, to, weight, topology.outDegree(from), topology.outWeight(from));
    }

    @Override
    public Vertex sender() {
        return topology.vertex(from);
    }

    @Override
    public Vertex receiver() {
        return topology.vertex(to);
    }
}
