package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.layph.experiments.internal.report.Digits;

/**
 * A number worked out from the readings of a row, with its target.
 *
 * @param least the target if more is better, or else minus infinity
 * @param most the target if less is better, or else infinity
 */
public record Figure(String label, ToDoubleFunction<double[]> formula, double least, double most) {
    static Figure of(String label, ToDoubleFunction<double[]> formula) {
        return new Figure(label, formula, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** How many times faster the first side is than the fastest of the others. */
    static Figure speedUp() {
        return of("speed-up", times -> fastestOther(times) / times[0]);
    }

    /** The first side's time over that of the fastest of the others. */
    static Figure slowDown() {
        return of("slow-down", times -> times[0] / fastestOther(times));
    }

    private static double fastestOther(double[] times) {
        return Arrays.stream(times).skip(1).min().orElseThrow();
    }

    static Figure ratio(String label, int numerator, int denominator) {
        return of(label, means -> means[numerator] / means[denominator]);
    }

    static Figure reading(String label, int index) {
        return of(label, means -> means[index]);
    }

    Figure atLeast(double target) {
        return new Figure(label, formula, target, most);
    }

    Figure atMost(double target) {
        return new Figure(label, formula, least, target);
    }

    String target() {
        return Double.isFinite(least) ? ">= " + Digits.of(least) : Double.isFinite(most) ? "<= " + Digits.of(most) : "";
    }

    String verdict(double value) {
        return target().isEmpty() ? "" : value >= least && value <= most ? "met" : "MISSED";
    }
}
