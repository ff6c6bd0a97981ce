package org.layph.experiments.internal.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.layph.experiments.internal.report.Digits;

/** The results of one side of a trial: one line of a CSV file. */
public record Line(Map<Column, String> cells) {
    public static final Line EMPTY = new Line(Map.of());

    public Line with(Column column, String text) {
        Map<Column, String> more = new TreeMap<>(cells);
        more.put(column, text);
        return new Line(more);
    }

    /** Leaves the cell empty for a value that is not finite. */
    public Line with(Column column, double value) {
        if (!Double.isFinite(value)) {
            return this;
        }
        MathContext precision = value == Math.rint(value) ? MathContext.UNLIMITED : new MathContext(6);
        return with(
                column,
                BigDecimal.valueOf(value).round(precision).stripTrailingZeros().toPlainString());
    }

    /** Adds the mean of the times, and their spread. */
    public Line withTimes(double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        int count = sorted.length;
        return with(Column.SAMPLES, count)
                .with(Column.MEAN_MS, Arrays.stream(sorted).sum() / count)
                .with(Column.STANDARD_ERROR_MS, standardError(sorted))
                .with(Column.MIN_MS, sorted[0])
                .with(Column.MEDIAN_MS, median(sorted))
                .with(Column.MAX_MS, sorted[count - 1]);
    }

    public static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the standard error of the mean, or NaN for a single sample. */
    public static double standardError(double[] samples) {
        double mean = Arrays.stream(samples).sum() / samples.length;
        double squares = Arrays.stream(samples)
                .map(sample -> (sample - mean) * (sample - mean))
                .sum();
        return Math.sqrt(squares / (samples.length - 1) / samples.length);
    }

    public String text(Column column) {
        return cells.getOrDefault(column, "");
    }

    /** Returns the cell as a number, or NaN if the cell is empty. */
    public double number(Column column) {
        return cells.containsKey(column) ? Double.parseDouble(text(column)) : Double.NaN;
    }

    /** Returns the cell formatted for display. */
    public String shown(Column column) {
        return column.isText() ? text(column) : Digits.of(number(column));
    }

    public double millis() {
        return number(Column.MEAN_MS);
    }
}
