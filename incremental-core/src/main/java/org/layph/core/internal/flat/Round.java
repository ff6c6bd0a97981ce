package org.layph.core.internal.flat;

/** The threshold and the statistics of one pass of a {@link SumKernel}, or of one thread's share of a pass. */
final class Round {
    final Threshold threshold;

    /** A message is sent only if it exceeds its threshold by this factor. Smaller messages stay pending. */
    final double urgency;

    /** The number of vertices above their threshold. The next two fields total their messages and out-edges. */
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

    /** Returns the total of the waiting messages divided by the total of their thresholds. */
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
