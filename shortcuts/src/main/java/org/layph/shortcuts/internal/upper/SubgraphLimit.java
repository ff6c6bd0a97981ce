package org.layph.shortcuts.internal.upper;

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

    void follow(double allowed) {
        if (limit > allowed || limit < TOO_STRICT * allowed) {
            limit = HEADROOM * allowed;
        }
    }
}
