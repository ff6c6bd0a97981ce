package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.layering.internal.Layers;
import org.layph.program.Vertex;
import org.layph.shortcuts.internal.upper.UpperLayer;

/** The upper layer of a graph that this JVM holds, as adjacency lists that follow the graph and the folds. */
public abstract class UpperLists implements UpperLayer {
    final Layers layers;
    final GraphView view;
    final EdgeWeights edgeWeights;
    final EdgeChanges changes = new EdgeChanges();
    int hosts;
    long edges;

    UpperLists(Layers layers, GraphView view, EdgeWeights edgeWeights) {
        this.layers = layers;
        this.view = view;
        this.edgeWeights = edgeWeights;
    }

    @Override
    public final int limit() {
        return hosts;
    }

    /** The host's vertex, or vertex 0 if the host has none. Only error messages use the result. */
    @Override
    public final Vertex vertex(int host) {
        return view.vertex(Math.max(0, layers.vertexOfHost(host)));
    }

    /** The number of edges and shortcuts. */
    public final long edges() {
        return edges;
    }

    @Override
    public final EdgeChanges changes() {
        return changes;
    }

    @Override
    public final GraphStore vertices() {
        return layers.graph();
    }

    @Override
    public final int vertexOf(int host) {
        int vertex = layers.vertexOfHost(host);
        return vertex != Layers.NO_VERTEX && layers.graph().isAlive(vertex) ? vertex : NONE;
    }

    @Override
    public final int hostOf(VertexId id) {
        int vertex = layers.graph().indexOf(id);
        return vertex != VertexTable.ABSENT && layers.isHost(vertex) ? layers.position(vertex) : NONE;
    }

    @Override
    public final IndexSet newHosts() {
        return layers.newHosts();
    }

    @Override
    public final IndexSet formerHosts() {
        return layers.formerHosts();
    }

    abstract long bytes();

    /** Makes room for the host numbers that the layers have added. */
    abstract void followHosts();

    /** Adds or removes an edge of the graph, given its weight in the algebra. */
    abstract void changeEdge(int sender, int receiver, double weight, boolean added);

    /** Puts a new fold's shortcuts on the layer. */
    abstract void link(Fold fold);

    abstract void unlink(Fold fold);

    /** Visits the edges of the graph from a host to hosts, with their weights in the algebra. */
    final void forEachEdgeFrom(int host, EdgeAction action) {
        int vertex = layers.vertexOfHost(host);
        if (vertex == Layers.NO_VERTEX) {
            return;
        }
        for (Adjacency lists : view.forward()) {
            int[] neighbours = lists.neighbours(vertex);
            int start = lists.start(vertex);
            int degree = lists.size(vertex);
            for (int i = 0; i < degree; i++) {
                int neighbour = neighbours[start + i];
                if (layers.isHost(neighbour)) {
                    action.accept(
                            layers.position(neighbour), edgeWeights.of(vertex, neighbour, lists.weight(vertex, i)));
                }
            }
        }
    }

    interface EdgeAction {
        void accept(int receiver, double weight);
    }
}
