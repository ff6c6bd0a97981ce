package org.layph.shortcuts.internal.upper;

/** The error that each subgraph may have. The limit changes in steps, since lowering it checks every subgraph. */
final class SubgraphLimit {
    /** A new limit is this share of the allowed error, so that the limit survives small changes of the allowance. */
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
