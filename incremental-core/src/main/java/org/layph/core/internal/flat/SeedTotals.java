package org.layph.core.internal.flat;

import org.layph.program.ProgramException;

/** The minimum and the absolute sum of a set of seeds, which the error budget of a sum needs. */
public final class SeedTotals {
    private double least = Double.POSITIVE_INFINITY;
    private double norm;

    public void add(double seed) {
        if (!Double.isFinite(seed)) {
            throw new ProgramException("it starts a vertex with the message " + seed);
        }
        addAll(seed, Math.abs(seed));
    }

    /** Adds a group of seeds, given their minimum and the sum of their absolute values. */
    public void addAll(double leastOfThem, double normOfThem) {
        least = Math.min(least, leastOfThem);
        norm += normOfThem;
    }

    public void clear() {
        least = Double.POSITIVE_INFINITY;
        norm = 0;
    }

    public double least() {
        return least;
    }

    /** The sum of the absolute values. */
    public double norm() {
        return norm;
    }
}
