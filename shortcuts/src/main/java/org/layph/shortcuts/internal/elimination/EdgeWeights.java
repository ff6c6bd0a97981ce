package org.layph.shortcuts.internal.elimination;

/**
 * What a program makes of the unit message on each edge. For a sum that reads the sender's degree, the degree's part is
 * a separate factor, so that a change of degree touches one number and not every edge.
 */
interface EdgeWeights {
    double of(int sender, int receiver, double weight);

    /** Whether {@link #of} gives the same for all edges, given whether their weights differ. */
    boolean isUniform(boolean weighted);

    double senderFactor(int vertex);
}
