package org.layph.snapshots.internal.paths;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Topology;
import org.layph.core.internal.store.VertexView;
import org.layph.program.Vertex;

/**
 * A graph of shared edges, which are never changed, and of added arcs. It has no backward lists and no out-weights, so
 * a kernel on this graph must see no deletion and the program must not read degrees.
 */
final class GrowingGraph implements Topology {
    private final GraphStore vertices;
    private final Adjacency[] forward;

    /** Creates a graph of the shared edges, which must be given as one or two adjacency structures. */
    GrowingGraph(GraphStore vertices, Adjacency[] shared) {
        this.vertices = vertices;
        forward = new Adjacency[] {
            shared[0],
            shared.length > 1 ? shared[1].overlay() : new Adjacency(vertices.limit(), false, Adjacency.PAGE_SIZE)
        };
    }

    void add(int sender, int receiver, double weight) {
        forward[1].detach(sender);
        forward[1].append(sender, receiver, weight);
    }

    /** Removes the last arc that was added to this sender. */
    void removeLast(int sender) {
        forward[1].truncate(sender, forward[1].size(sender) - 1);
    }

    @Override
    public int limit() {
        return vertices.limit();
    }

    @Override
    public Adjacency[] forward() {
        return forward;
    }

    @Override
    public Adjacency[] backward() {
        return new Adjacency[0];
    }

    @Override
    public Vertex vertex(int index) {
        return new VertexView(vertices, index);
    }

    @Override
    public double outWeight(int vertex) {
        return 0;
    }
}
