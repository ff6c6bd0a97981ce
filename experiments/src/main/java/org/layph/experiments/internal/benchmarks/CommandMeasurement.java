package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;
import org.layph.experiments.internal.work.Rotation;

/** Runs the command once for each side in a turn. Every run verifies its result after the timed batches. */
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
