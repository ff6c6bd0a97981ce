package org.layph.spark.internal.part;

import java.util.BitSet;

/** Asks which living hosts have no edge in a part. */
public record FindIdleHosts() implements Request<BitSet> {
    @Override
    public BitSet answer(Part part) {
        BitSet idle = new BitSet();
        part.hosts()
                .filter(host -> part.graph.view(true).outDegree(part.layers.vertexOfHost(host)) == 0)
                .forEach(idle::set);
        return idle;
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}
