package org.layph.core.internal.flat;

/** One pass of a {@link SumKernel}, or one thread's part of it: what it may skip, and what it did. */
final class Round {
    final Threshold threshold;

    /** Only messages this many times over their threshold are sent; the rest wait and grow. */
    final double urgency;

    /** Over vertices above their threshold: how many, their messages and their edges. */
    int waiting;

    double waitingMass;

    long waitingEdges;
    long activations;
    double sumChange;
    double normChange;

    Round(Threshold threshold, double urgency) {
        this.threshold = threshold;
        this.urgency = urgency;
    }

    /** How many times over their thresholds the waiting messages were, taken together. */
    double excess() {
        double thresholds = threshold.base() * waiting + threshold.perEdge() * (double) waitingEdges;
        return thresholds > 0 ? waitingMass / thresholds : 0;
    }

    void noteWaiting(int vertices, long edges, double mass) {
        waiting += vertices;
        waitingEdges += edges;
        waitingMass += mass;
    }

    void add(Round part) {
        noteWaiting(part.waiting, part.waitingEdges, part.waitingMass);
        activations += part.activations;
        sumChange += part.sumChange;
        normChange += part.normChange;
    }
}
