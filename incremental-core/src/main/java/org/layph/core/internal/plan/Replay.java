package org.layph.core.internal.plan;

/** The operation that replays generate: generate(m, e) = m (op) generate(unit, e) for every message m and edge e. */
public enum Replay {
    PLUS(0),
    TIMES(1),
    MIN(Double.POSITIVE_INFINITY),
    MAX(Double.NEGATIVE_INFINITY);

    private final double unit;

    Replay(double unit) {
        this.unit = unit;
    }

    /** The identity element of the operation. */
    public double unit() {
        return unit;
    }

    public double apply(double message, double weight) {
        return switch (this) {
            case PLUS -> message + weight;
            case TIMES -> message * weight;
            case MIN -> Math.min(message, weight);
            case MAX -> Math.max(message, weight);
        };
    }
}
