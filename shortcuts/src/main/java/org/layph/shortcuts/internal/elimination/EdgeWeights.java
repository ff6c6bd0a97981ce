package org.layph.shortcuts.internal.elimination;

import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.shortcuts.internal.algebra.Algebra;

/**
 * The weights of edges in the algebra: each is the message that the program generates from the unit message. If a sum
 * reads the sender's degree, the degree's effect is a separate factor, so a new degree changes only one number.
 */
public interface EdgeWeights {
    double of(int sender, int receiver, double weight);

    /** Whether {@link #of} gives all edges the same weight, given whether the graph is weighted. */
    boolean isUniform(boolean weighted);

    double senderFactor(int vertex);

    /** The aggregate of the graph's edges from one vertex to another. */
    default double between(int sender, int receiver, GraphView view, Algebra algebra) {
        double total = algebra.zero();
        for (Adjacency lists : view.forward()) {
            for (int i = lists.lowerBound(sender, receiver);
                    i < lists.size(sender) && lists.neighbour(sender, i) == receiver;
                    i++) {
                total = algebra.aggregate(total, of(sender, receiver, lists.weight(sender, i)));
            }
        }
        return total;
    }
}
