package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.layph.experiments.internal.sweep.Line;

/**
 * One benchmark, which is a row of the printed table.
 *
 * @param name the name that filters on the command line match
 * @param work a description of what is measured
 * @param readings the labels of the numbers that a turn returns; at most {@link Readings#READINGS}
 * @param figures the figures computed from the mean readings, or for a fresh row from the median readings
 * @param fresh whether every side of every turn starts a JVM; then JMH is not used
 * @param warmUps the number of unmeasured turns that come first
 * @param turns the number of measured turns, or 0 in a fresh row for as many as the user asks
 * @param jvmOptions the options of the JVM that runs the row
 * @param measurement makes the sides
 * @param conditions what the manual says of the work, by the heading of its column
 */
public record Row(
        String name,
        String work,
        List<String> readings,
        List<Figure> figures,
        boolean fresh,
        int warmUps,
        int turns,
        List<String> jvmOptions,
        Function<Inputs, Measurement> measurement,
        Map<String, String> conditions) {
    private static final int WARM_UPS = 4;
    private static final int TURNS = 12;

    static Row of(
            String name,
            String work,
            List<String> readings,
            Function<Inputs, Measurement> measurement,
            Figure... figures) {
        return new Row(
                name, work, readings, List.of(figures), false, WARM_UPS, TURNS, List.of(), measurement, Map.of());
    }

    static Row fresh(
            String name,
            String work,
            List<String> readings,
            Function<Inputs, Measurement> measurement,
            Figure... figures) {
        return new Row(name, work, readings, List.of(figures), true, 0, 0, List.of(), measurement, Map.of());
    }

    Row withTurns(int uncounted, int counted) {
        return new Row(name, work, readings, figures, fresh, uncounted, counted, jvmOptions, measurement, conditions);
    }

    Row withJvmOption(String option) {
        return new Row(name, work, readings, figures, fresh, warmUps, turns, List.of(option), measurement, conditions);
    }

    /** For a fresh row that is too long to repeat. */
    Row once() {
        return withTurns(0, 1);
    }

    Row withConditions(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(conditions);
        all.putAll(more);
        return new Row(name, work, readings, figures, fresh, warmUps, turns, jvmOptions, measurement, all);
    }

    /** Returns the readings that the figures are computed from, given those of each turn. */
    public double[] typical(List<double[]> ofTurns) {
        double[] typical = new double[readings.size()];
        Arrays.setAll(typical, index -> {
            double[] each = ofTurns.stream().mapToDouble(turn -> turn[index]).toArray();
            return fresh ? Line.median(each) : Arrays.stream(each).sum() / each.length;
        });
        return typical;
    }
}
