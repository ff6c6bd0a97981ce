package org.layph.layering.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;

/** Reads the edges of chosen internal vertices out of the graph, as a {@link Subgraph}. One for each thread. */
final class SubgraphReader {
    private static final int ABSENT = -1;

    private final GraphStore graph;
    private final int[] slotOf;
    private final IntArrayList vertices = new IntArrayList();
    private final IntArrayList entries = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();

    SubgraphReader(GraphStore graph) {
        this.graph = graph;
        slotOf = new int[graph.limit()];
        Arrays.fill(slotOf, ABSENT);
    }

    /** Every other vertex that these touch gets a proxy. Returns null if that takes more than this many slots. */
    @Nullable
    Subgraph read(int[] internal, int maxSlots) {
        vertices.clear();
        entries.clear();
        weights.clear();
        for (int vertex : internal) {
            slot(vertex);
        }
        Adjacency in = graph.in();
        Adjacency out = graph.out();
        for (int slot = 0; slot < internal.length && vertices.size() <= maxSlots; slot++) {
            int vertex = internal[slot];
            for (int i = 0; i < in.size(vertex); i++) {
                entries.add(slot << 16 | slot(in.neighbour(vertex, i)));
                weights.add(in.weight(vertex, i));
            }
            for (int i = 0; i < out.size(vertex); i++) {
                int receiver = slot(out.neighbour(vertex, i));
                if (receiver >= internal.length) {
                    entries.add(receiver << 16 | slot);
                    weights.add(out.weight(vertex, i));
                }
            }
        }
        int[] slots = vertices.toIntArray();
        for (int vertex : slots) {
            slotOf[vertex] = ABSENT;
        }
        return slots.length > maxSlots
                ? null
                : new Subgraph(slots, internal.length, Rows.of(slots.length, entries, weights));
    }

    private int slot(int vertex) {
        if (slotOf[vertex] == ABSENT) {
            slotOf[vertex] = vertices.size();
            vertices.add(vertex);
        }
        return slotOf[vertex];
    }
}
