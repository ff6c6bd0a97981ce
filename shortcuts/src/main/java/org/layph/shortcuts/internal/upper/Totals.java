package org.layph.shortcuts.internal.upper;

import java.io.Serializable;

/**
 * What some internal values add up to.
 *
 * @param sum their sum; for a minimum or maximum it is found only if the program is normalized by it
 * @param norm for a sum, the sum of their absolute values
 * @param reference the value that the program's values are relative to, if its vertex is among these; otherwise zero
 */
public record Totals(double sum, double norm, double reference) implements Serializable {
    public static final Totals NONE = new Totals(0, 0, 0);

    public Totals plus(Totals other) {
        return new Totals(sum + other.sum, norm + other.norm, reference + other.reference);
    }
}
