package org.layph.shortcuts.internal.upper;

import java.io.Serializable;

/**
 * The totals of some internal values.
 *
 * @param sum the sum of the values; a minimum or maximum computes it only if the program is normalized by the sum
 * @param norm for a sum, the sum of the absolute values
 * @param reference the value of the normalization's reference vertex, if that vertex is included; otherwise zero
 */
public record Totals(double sum, double norm, double reference) implements Serializable {
    public static final Totals NONE = new Totals(0, 0, 0);

    public Totals plus(Totals other) {
        return new Totals(sum + other.sum, norm + other.norm, reference + other.reference);
    }
}
