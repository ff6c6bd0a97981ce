package org.layph.shortcuts.internal.elimination;

/**
 * The weights of edges in the algebra: each is the message that the program generates from the unit message. If a sum
 * reads the sender's degree, the degree's effect is a separate factor, so a new degree changes only one number.
 */
public interface EdgeWeights {
    double of(int sender, int receiver, double weight);

    /** Whether {@link #of} gives all edges the same weight, given whether the graph is weighted. */
    boolean isUniform(boolean weighted);

    double senderFactor(int vertex);
}
