package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** Asks for a part's sizes, so that the driver collects nothing that it has no room for. */
public record Count() implements Request<Count.Sizes> {
    /**
     * The sizes of one part.
     *
     * @param links for each family, the number of edges and shortcuts on the part's upper layer
     */
    public record Sizes(long internal, long edges, int subgraphs, long hosts, Map<Integer, Long> links)
            implements Serializable {}

    @Override
    public Sizes answer(Part part) {
        Map<Integer, Long> links = new HashMap<>();
        part.families.forEach((id, family) -> links.put(id, family.lower.upperEdges()));
        return new Sizes(
                part.internal().count(),
                part.graph.edgeCount(),
                part.layers.inUse().size(),
                part.hosts().count(),
                links);
    }
}
