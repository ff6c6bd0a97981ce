package org.layph.layering.internal;

import java.util.List;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.IndexSet;

/**
 * What one batch did to the layers. Hosts that it added have the highest numbers.
 *
 * @param touched the numbers of the subgraphs that have {@link Subgraph#changedRows()}
 * @param upperEdges the changes to edges between two hosts, by host number; removals come first
 * @param promotions the internal vertices that became hosts
 */
public record LayerChanges(IndexSet touched, EdgeChanges upperEdges, List<Promotion> promotions) {
    /**
     * An internal vertex that became a host.
     *
     * @param vertex the vertex
     * @param subgraph the subgraph that it left
     * @param slot the slot that it left vacant
     */
    public record Promotion(int vertex, Subgraph subgraph, int slot) {}
}
