package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;
import org.layph.experiments.internal.work.Rotation;

/** Sides that each run the command once in a turn. Every run verifies its own result, outside the times that are read. */
record CommandMeasurement(
        MeasuredCommand command, List<MeasuredCommand.Side> sides, Function<Timings, double[]> readings)
        implements Measurement {
    @Override
    public double[] turn(int number) {
        return Rotation.ofSeveralReadings(
                number, sides.size(), side -> readings.apply(command.verified(sides.get(side))));
    }

    @Override
    public void check() {}

    @Override
    public void close() {
        command.close();
    }
}
