package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;

/**
 * One benchmark, which is a row of the printed table.
 *
 * @param name the name that filters on the command line match
 * @param work a description of what is measured
 * @param readings the labels of the numbers that a turn returns; at most {@link Readings#READINGS}
 * @param figures the figures computed from the mean readings, or for a fresh row from the median readings
 * @param fresh whether every side of every turn starts a JVM; then the user sets the number of turns, and JMH is not
 *     used
 * @param warmUps the number of unmeasured turns that come first
 * @param turns the number of measured turns
 * @param jvmOptions the options of the JVM that runs the row
 * @param measurement makes the sides
 */
record Row(
        String name,
        String work,
        List<String> readings,
        List<Figure> figures,
        boolean fresh,
        int warmUps,
        int turns,
        List<String> jvmOptions,
        Function<Inputs, Measurement> measurement) {
    private static final int WARM_UPS = 4;
    private static final int TURNS = 12;

    static Row of(
            String name,
            String work,
            List<String> readings,
            Function<Inputs, Measurement> measurement,
            Figure... figures) {
        return new Row(name, work, readings, List.of(figures), false, WARM_UPS, TURNS, List.of(), measurement);
    }

    static Row fresh(
            String name,
            String work,
            List<String> readings,
            Function<Inputs, Measurement> measurement,
            Figure... figures) {
        return new Row(name, work, readings, List.of(figures), true, 0, 0, List.of(), measurement);
    }

    Row withTurns(int uncounted, int counted) {
        return new Row(name, work, readings, figures, fresh, uncounted, counted, jvmOptions, measurement);
    }

    Row withJvmOption(String option) {
        return new Row(name, work, readings, figures, fresh, warmUps, turns, List.of(option), measurement);
    }
}
