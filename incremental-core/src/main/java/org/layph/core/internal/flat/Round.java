package org.layph.core.internal.flat;

/** One pass of a {@link SumKernel}, or one thread's part of it: what it may skip, and what it did. */
final class Round {
    final Threshold threshold;

    /** Only messages this many times over their threshold are sent; the rest wait and grow. */
    final double urgency;

    /** Over vertices above their threshold: how many, their messages and their thresholds. */
    int waiting;

    double waitingMass;
    double waitingThresholds;
    long waitingEdges;
    long activations;
    double sumChange;
    double normChange;

    Round(Threshold threshold, double urgency) {
        this.threshold = threshold;
        this.urgency = urgency;
    }

    void add(Round part) {
        waiting += part.waiting;
        waitingMass += part.waitingMass;
        waitingThresholds += part.waitingThresholds;
        waitingEdges += part.waitingEdges;
        activations += part.activations;
        sumChange += part.sumChange;
        normChange += part.normChange;
    }
}
