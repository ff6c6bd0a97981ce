package org.layph.snapshots.internal.versions;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Gives every vertex of any snapshot one index and one label, and records which snapshots hold the vertex. */
public final class VertexLifetimes {
    private static final int ALWAYS = -1;

    private final GraphStore all;
    private final Lifetimes lifetimes = new Lifetimes();
    /** Maps each vertex that was added or removed to its item number in {@link #lifetimes}. */
    private final Int2IntOpenHashMap items = new Int2IntOpenHashMap();

    private final IndexSet cameOrWent = new IndexSet();
    private final BitSet absentNow = new BitSet();

    /** Starts with the vertices of the first snapshot, which keep their indexes. */
    VertexLifetimes(GraphStore first) {
        all = first.copyOfVertices();
        items.defaultReturnValue(ALWAYS);
    }

    /** A graph without edges that holds the id and label of every vertex of any snapshot. */
    public GraphStore all() {
        return all;
    }

    /** The vertices that an update added or removed. Every other vertex is in all snapshots. */
    public IndexSet cameOrWent() {
        return cameOrWent;
    }

    /** See {@link Lifetimes#covers}. */
    public boolean covers(int vertex, int from, int to) {
        return !cameOrWent.contains(vertex) || lifetimes.covers(items.get(vertex), from, to);
    }

    /** See {@link Lifetimes#meets}. */
    public boolean meets(int vertex, int from, int to) {
        return !cameOrWent.contains(vertex) || lifetimes.meets(items.get(vertex), from, to);
    }

    /** See {@link Lifetimes#lanes}. The vertex must be in {@link #cameOrWent()}. */
    public long lanes(int vertex, int from, int to) {
        return lifetimes.lanes(items.get(vertex), from, to);
    }

    /** The index of a vertex of the latest snapshot, or {@link VertexTable#ABSENT}. */
    int present(VertexId id) {
        int vertex = all.indexOf(id);
        return vertex == VertexTable.ABSENT || absentNow.get(vertex) ? VertexTable.ABSENT : vertex;
    }

    /** Returns the vertex's index, and adds it from this snapshot on unless it is present. */
    int add(VertexId id, int snapshot) {
        int vertex = all.indexOf(id);
        if (vertex == VertexTable.ABSENT) {
            all.apply(UpdateBatch.builder().addVertex(id).build(), false);
            vertex = all.indexOf(id);
            track(vertex, snapshot);
        } else if (absentNow.get(vertex)) {
            absentNow.clear(vertex);
            lifetimes.begin(items.get(vertex), snapshot);
        }
        return vertex;
    }

    void remove(int vertex, int snapshot) {
        if (!cameOrWent.contains(vertex)) {
            track(vertex, 0);
        }
        lifetimes.end(items.get(vertex), snapshot);
        absentNow.set(vertex);
    }

    private void track(int vertex, int since) {
        int item = lifetimes.add();
        cameOrWent.add(vertex);
        items.put(vertex, item);
        lifetimes.begin(item, since);
    }
}
