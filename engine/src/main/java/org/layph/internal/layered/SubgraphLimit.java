package org.layph.internal.layered;

/** The error that each subgraph may have. It moves only in steps, since a lower one has every subgraph looked at. */
final class SubgraphLimit {
    /** A new limit leaves this much unused, so that it lasts through small changes of what is allowed. */
    private static final double HEADROOM = 0.93;

    private static final double TOO_STRICT = 0.7;

    private double limit = Double.POSITIVE_INFINITY;

    double value() {
        return limit;
    }

    boolean isWithin(double allowed) {
        return limit <= allowed;
    }

    /** Returns whether the limit had to be lowered. */
    boolean follow(double allowed) {
        boolean lowered = limit > allowed;
        if (lowered || limit < TOO_STRICT * allowed) {
            limit = HEADROOM * allowed;
        }
        return lowered;
    }
}
