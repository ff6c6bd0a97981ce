package org.layph.program;

import java.io.Serializable;

/**
 * The edge weights that a program accepts, both ends included.
 *
 * @param min the least weight
 * @param max the greatest weight
 */
public record WeightRange(double min, double max) implements Serializable {
    /** Every weight. */
    public static final WeightRange ANY = atLeast(Double.NEGATIVE_INFINITY);

    /** Zero and above. */
    public static final WeightRange NON_NEGATIVE = atLeast(0);

    /** Refuses an empty range with an {@link IllegalArgumentException}. */
    public WeightRange {
        if (!(min <= max)) {
            throw new IllegalArgumentException("no weight lies between " + min + " and " + max);
        }
    }

    /** Returns the range with no upper end. */
    public static WeightRange atLeast(double min) {
        return new WeightRange(min, Double.POSITIVE_INFINITY);
    }

    /** Returns whether the weight is accepted. */
    public boolean contains(double weight) {
        return min <= weight && weight <= max;
    }

    /** Words that can follow "must be". */
    @Override
    public String toString() {
        if (min == Double.MIN_VALUE) {
            return max == Double.POSITIVE_INFINITY ? "above 0" : "above 0 and at most " + max;
        }
        if (max == Double.POSITIVE_INFINITY) {
            return min == Double.NEGATIVE_INFINITY ? "any number" : "at least " + min;
        }
        return min == Double.NEGATIVE_INFINITY ? "at most " + max : "between " + min + " and " + max;
    }
}
