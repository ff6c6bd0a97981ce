package org.layph.core.internal.rounds;

/** A sum under additions and removals, which tracks how much precision it has lost to rounding. */
final class RunningSum {
    private static final double TOLERATED = 1e-15;

    private double sum;
    private double remainder;
    private double lost;

    void add(double term) {
        double error = SumMemo.roundingError(sum, term);
        lost += Math.abs(SumMemo.roundingError(remainder, error));
        sum += term;
        remainder += error;
    }

    /** Whether the rounding loss is negligible. The result is false once an infinite term has been added. */
    boolean isReliable() {
        return lost <= TOLERATED * Math.abs(value());
    }

    double value() {
        return sum + remainder;
    }
}
