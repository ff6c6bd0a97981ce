package org.layph.spark.internal.part;

import org.layph.core.internal.plan.UnfitException;
import org.layph.shortcuts.internal.Algebra;

/** Checks that shortcuts can carry some seeds, and keeps what the error budget of a sum needs to know of them. */
public final class SeedTally {
    private final Algebra algebra;
    private double least = Double.POSITIVE_INFINITY;
    private double norm;

    public SeedTally(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Returns the seed. */
    public double note(double seed) {
        if (!algebra.admitsMessage(seed) || (algebra.isSum() && !Double.isFinite(seed))) {
            throw UnfitException.forLayers("shortcuts cannot carry its initial message " + seed);
        }
        include(seed, Math.abs(seed));
        return seed;
    }

    public void include(double otherLeast, double otherNorm) {
        least = Math.min(least, otherLeast);
        norm += otherNorm;
    }

    public double least() {
        return least;
    }

    public double norm() {
        return norm;
    }
}
