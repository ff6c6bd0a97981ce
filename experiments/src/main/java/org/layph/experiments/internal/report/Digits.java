package org.layph.experiments.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats numbers for people to read. */
public final class Digits {
    private Digits() {}

    /** Formats a number with three significant digits, but never rounds away digits before the decimal point. */
    public static String of(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (Math.abs(value) >= 100) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        return value != 0 && Math.abs(value) < 1e-4
                ? String.format(Locale.ROOT, "%.1e", value)
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String percent(double part, double whole) {
        return of(100 * part / whole) + "%";
    }
}
