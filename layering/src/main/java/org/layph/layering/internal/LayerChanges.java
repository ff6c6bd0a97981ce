package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.List;
import org.layph.core.internal.store.IndexSet;

/**
 * How one batch moved vertices between subgraphs and layers.
 *
 * @param replaced the subgraphs that the batch replaced, as they were before the batch
 * @param raised the internal vertices that became hosts
 * @param lowered the hosts that became internal, as a map from vertex to former host number
 */
public record LayerChanges(List<Subgraph> replaced, IndexSet raised, Int2IntMap lowered) {
    /** Returns changes in which nothing has moved. */
    public static LayerChanges none() {
        return new LayerChanges(new ArrayList<>(), new IndexSet(), new Int2IntLinkedOpenHashMap());
    }

    /** Whether the vertex went from one layer to the other. */
    public boolean hasMoved(int vertex) {
        return !replaced.isEmpty() && (raised.contains(vertex) || lowered.containsKey(vertex));
    }
}
