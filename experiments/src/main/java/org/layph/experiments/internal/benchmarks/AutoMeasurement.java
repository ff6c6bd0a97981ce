package org.layph.experiments.internal.benchmarks;

import java.util.List;
import org.layph.Mode;
import org.layph.experiments.internal.work.Rotation;

/**
 * Times the whole command, in seconds, under {@code auto} and under each fixed mode in the given order. Only the
 * fastest fixed mode matters, so a mode is stopped once it exceeds the best time of its turn, and reads as infinity.
 */
final class AutoMeasurement implements Measurement {
    private final MeasuredCommand command;
    private final List<Mode> fixedModes;

    AutoMeasurement(MeasuredCommand command, List<Mode> fixedModes) {
        this.command = command;
        this.fixedModes = fixedModes;
    }

    @Override
    public double[] turn(int number) {
        return Rotation.ofSeveralReadings(number, 2, side -> bestOf(side == 0 ? List.of(Mode.AUTO) : fixedModes));
    }

    private double[] bestOf(List<Mode> modes) {
        double[] seconds = new double[modes.size()];
        double best = Launcher.NO_LIMIT;
        for (int index = 0; index < seconds.length; index++) {
            seconds[index] = command.seconds(MeasuredCommand.Side.of(modes.get(index)), best);
            best = Math.min(best, seconds[index]);
        }
        return seconds;
    }

    /** Does nothing, because the output of each run that finished has been checked. */
    @Override
    public void check() {}

    @Override
    public void close() {
        command.close();
    }
}
