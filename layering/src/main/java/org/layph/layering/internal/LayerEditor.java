package org.layph.layering.internal;

import java.util.ArrayList;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeChanges;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.core.internal.store.IndexSet;

/**
 * Routes each changed edge to the subgraph or the upper layer that holds it. A new edge between two subgraphs promotes
 * one end. Removals go first, so the layers never hold an edge that the graph has lost.
 */
final class LayerEditor {
    private final Layers layers;
    private final GraphStore graph;
    private final LayerChanges changes = new LayerChanges(new IndexSet(), new EdgeChanges(), new ArrayList<>());

    /** Additions that were handled together with the removal just before them. */
    private final IndexSet reweighed = new IndexSet();

    LayerEditor(Layers layers, GraphStore graph) {
        this.layers = layers;
        this.graph = graph;
    }

    LayerChanges begin() {
        changes.touched().forEach(number -> layers.subgraphs().get(number).forgetBatch());
        changes.touched().clear();
        changes.upperEdges().clear();
        changes.promotions().clear();
        reweighed.clear();
        return changes;
    }

    void follow(EdgeChanges edges) {
        for (int change = 0; change < edges.size(); change++) {
            if (edges.existedBefore(change)) {
                remove(edges, change);
            }
        }
        for (int change = 0; change < edges.size(); change++) {
            if (edges.existsNow(change) && !reweighed.contains(change)) {
                add(edges.sender(change), edges.receiver(change), edges.newWeight(change));
            }
        }
    }

    private void remove(EdgeChanges edges, int change) {
        int sender = edges.sender(change);
        int receiver = edges.receiver(change);
        if (layers.isHost(sender) && layers.isHost(receiver)) {
            changes.upperEdges()
                    .add(
                            layers.position(sender),
                            layers.position(receiver),
                            edges.oldWeight(change),
                            EdgeChanges.NO_EDGE);
            return;
        }
        Subgraph subgraph = layers.subgraphOf(layers.isHost(sender) ? receiver : sender);
        int from = slot(subgraph, sender);
        int to = slot(subgraph, receiver);
        int next = change + 1;
        if (next < edges.size()
                && edges.existsNow(next)
                && edges.sender(next) == sender
                && edges.receiver(next) == receiver) {
            // A new weight leaves the shape as it is, so it is no drift.
            subgraph.changeEdge(from, to, edges.oldWeight(change), edges.newWeight(next));
            reweighed.add(next);
        } else {
            subgraph.changeEdge(from, to, edges.oldWeight(change), EdgeChanges.NO_EDGE);
            subgraph.countReshaping();
        }
        touch(subgraph, from, to);
    }

    @SuppressWarnings("ReferenceEquality")
    private void add(int sender, int receiver, double weight) {
        if (!layers.isHost(sender)
                && !layers.isHost(receiver)
                && layers.subgraphOf(sender) != layers.subgraphOf(receiver)) {
            GraphView undirected = graph.view(true);
            promote(undirected.outDegree(sender) >= undirected.outDegree(receiver) ? sender : receiver);
        }
        if (layers.isHost(sender) && layers.isHost(receiver)) {
            changes.upperEdges().add(layers.position(sender), layers.position(receiver), EdgeChanges.NO_EDGE, weight);
            layers.countUpperEdge();
            return;
        }
        int internal = layers.isHost(sender) ? receiver : sender;
        Subgraph subgraph = layers.subgraphOf(internal);
        if (subgraph.isFull()) {
            promote(internal);
            add(sender, receiver, weight);
            return;
        }
        int from = slotOrNewProxy(subgraph, sender);
        int to = slotOrNewProxy(subgraph, receiver);
        subgraph.changeEdge(from, to, EdgeChanges.NO_EDGE, weight);
        subgraph.countReshaping();
        touch(subgraph, from, to);
    }

    /** Its edges with hosts go to the upper layer, and those with internal vertices to its new proxy. */
    void promote(int vertex) {
        Subgraph subgraph = layers.subgraphOf(vertex);
        int slot = layers.position(vertex);
        layers.addHost(vertex);
        int proxy = layers.addProxy(subgraph, vertex);
        subgraph.vacate(slot);
        subgraph.countReshaping();
        changes.promotions().add(new LayerChanges.Promotion(vertex, subgraph, slot));
        touch(subgraph, slot, slot);
        Rows edges = subgraph.edges();
        while (edges.end(slot) > edges.start(slot)) {
            int entry = edges.end(slot) - 1;
            int from = edges.columns()[entry];
            double weight = edges.weight(entry);
            edges.removeAt(slot, entry);
            reattach(subgraph, from == slot ? proxy : from, proxy, weight);
        }
        Adjacency out = graph.out();
        for (int i = 0; i < out.size(vertex); i++) {
            int to = slot(subgraph, out.neighbour(vertex, i));
            int entry = to < 0 ? -1 : edges.find(to, slot);
            if (entry >= 0) {
                double weight = edges.weight(entry);
                edges.removeAt(to, entry);
                reattach(subgraph, proxy, to, weight);
            }
        }
    }

    private void reattach(Subgraph subgraph, int from, int to, double weight) {
        if (from >= subgraph.folded() && to >= subgraph.folded()) {
            changes.upperEdges().add(subgraph.host(from), subgraph.host(to), EdgeChanges.NO_EDGE, weight);
        } else {
            subgraph.changeEdge(from, to, EdgeChanges.NO_EDGE, weight);
        }
        touch(subgraph, from, to);
    }

    /** The vertex's slot or its proxy's, or -1 if the subgraph has neither. */
    @SuppressWarnings("ReferenceEquality")
    private int slot(Subgraph subgraph, int vertex) {
        if (layers.isHost(vertex)) {
            return subgraph.proxyOf(vertex);
        }
        return layers.subgraphOf(vertex) == subgraph ? layers.position(vertex) : -1;
    }

    private int slotOrNewProxy(Subgraph subgraph, int vertex) {
        int slot = slot(subgraph, vertex);
        return slot >= 0 ? slot : layers.addProxy(subgraph, vertex);
    }

    private void touch(Subgraph subgraph, int from, int to) {
        changes.touched().add(subgraph.number());
        subgraph.changedSenders().set(from);
        subgraph.changedRows().set(to);
    }
}
