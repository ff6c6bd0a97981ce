package org.layph.core.internal.plan;

import org.layph.program.Edge;
import org.layph.program.Vertex;

/** An edge that belongs to no graph, and records which of its properties a program reads. */
public final class SampleEdge implements Edge {
    private final double weight;
    private final int outDegree;
    private final double outWeight;
    private boolean weightRead;
    private boolean degreeRead;

    public SampleEdge(double weight, int outDegree, double outWeight) {
        this.weight = weight;
        this.outDegree = outDegree;
        this.outWeight = outWeight;
    }

    Traits.Reads reads() {
        return new Traits.Reads(weightRead, degreeRead, false);
    }

    @Override
    public double weight() {
        weightRead = true;
        return weight;
    }

    @Override
    public int outDegree() {
        degreeRead = true;
        return outDegree;
    }

    @Override
    public double outWeight() {
        degreeRead = true;
        return outWeight;
    }

    @Override
    public Vertex sender() {
        throw new IllegalStateException("a sample edge has no ends");
    }

    @Override
    public Vertex receiver() {
        return sender();
    }
}
