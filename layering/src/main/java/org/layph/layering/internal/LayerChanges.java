package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.List;
import org.layph.core.internal.store.IndexSet;

/**
 * How one batch moved vertices between subgraphs and layers.
 *
 * @param replaced the subgraphs as they were before, for each number that now stands for another
 * @param raised the internal vertices that became hosts
 * @param lowered the hosts that became internal, each with the host number that it had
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
