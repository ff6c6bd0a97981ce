package org.layph.core.internal.store;

/**
 * The net effect of one batch. Each edge change is an addition or a removal, and an undirected edge is listed in both
 * directions. A vertex that was removed and added again is in neither set of vertices.
 */
public final class GraphDelta {
    private final EdgeChanges edges = new EdgeChanges();
    private final IndexSet addedVertices = new IndexSet();
    private final IndexSet removedVertices = new IndexSet();
    private final IndexSet changedFeatures = new IndexSet();
    private int absent;

    public EdgeChanges edges() {
        return edges;
    }

    public IndexSet addedVertices() {
        return addedVertices;
    }

    public IndexSet removedVertices() {
        return removedVertices;
    }

    /** The vertices whose features were set or cleared, which may include removed vertices. */
    public IndexSet changedFeatures() {
        return changedFeatures;
    }

    /** The number of updates that tried to remove an absent edge or vertex. */
    public int absent() {
        return absent;
    }

    void countAbsent() {
        absent++;
    }

    void clear() {
        edges.clear();
        addedVertices.clear();
        removedVertices.clear();
        changedFeatures.clear();
        absent = 0;
    }
}
