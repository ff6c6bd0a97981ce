package org.layph.core.internal.rounds;

/** A sum under additions and removals, which knows when rounding has made it doubtful. */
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

    /** False also once an infinite term has been added. */
    boolean isReliable() {
        return lost <= TOLERATED * Math.abs(value());
    }

    double value() {
        return sum + remainder;
    }
}
