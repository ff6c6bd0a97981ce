package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;

/**
 * One benchmark.
 *
 * @param name what the filter matches
 * @param work what is measured, for people
 * @param readings the labels of what a turn returns; at most {@link Readings#READINGS}
 * @param figures what is worked out from their means, or for a fresh row from their medians
 * @param fresh whether every side of every turn starts a JVM; then the user chooses the turns, and JMH is not used
 * @param warmUps the number of turns that do not count
 * @param turns the number of turns that do
 * @param jvmOptions for the JVM that runs it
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
