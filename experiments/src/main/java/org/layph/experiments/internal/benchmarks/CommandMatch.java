package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;

/** Sides that each run the command once in a turn. Every run verifies its own result, outside the times that are read. */
record CommandMatch(RunCommand command, List<RunCommand.Side> sides, Function<Timings, double[]> readings)
        implements Match {
    @Override
    public double[] turn(int number) {
        return Match.allInRotation(number, sides.size(), side -> readings.apply(command.verified(sides.get(side))));
    }

    @Override
    public void check() {}

    @Override
    public void close() {
        command.close();
    }
}
