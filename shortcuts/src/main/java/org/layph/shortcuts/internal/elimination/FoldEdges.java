package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.Layers;
import org.layph.shortcuts.internal.algebra.Algebra;

/** Looks up in the graph the edges between two slots of a fold, so that a fold needs no copy of them. */
record FoldEdges(Layers layers, GraphView view, Algebra algebra, EdgeWeights edgeWeights, Relays relays) {
    static boolean joins(GraphView view, int sender, int receiver) {
        for (Adjacency lists : view.forward()) {
            int first = lists.lowerBound(sender, receiver);
            if (first < lists.size(sender) && lists.neighbour(sender, first) == receiver) {
                return true;
            }
        }
        return false;
    }

    /** The aggregate of the edges from one slot to another, of which at least one is internal. */
    double weight(Fold fold, int from, int to) {
        int sender = vertexIn(fold, from);
        int receiver = vertexIn(fold, to);
        if (sender == Layers.NO_VERTEX) {
            int relay = fold.host(from);
            return relays.contains(relay) && relays.receiver(relay) == receiver ? algebra.unit() : algebra.zero();
        }
        if (receiver == Layers.NO_VERTEX) {
            int relay = fold.host(to);
            return relays.contains(relay) && relays.sender(relay) == sender
                    ? weight(sender, relays.receiver(relay))
                    : algebra.zero();
        }
        return weight(sender, receiver);
    }

    private int vertexIn(Fold fold, int slot) {
        if (slot < fold.folded) {
            return fold.subgraph.vertex(slot);
        }
        return fold.host(slot) == Fold.NO_HOST ? Layers.NO_VERTEX : layers.vertexOfHost(fold.host(slot));
    }

    private double weight(int sender, int receiver) {
        return edgeWeights.between(sender, receiver, view, algebra);
    }
}
