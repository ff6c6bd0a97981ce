package org.layph.experiments.internal.benchmarks;

import java.util.function.IntFunction;

/** A measurement without state between turns. Each turn builds what it measures and checks its own result. */
record StatelessMeasurement(IntFunction<double[]> reading) implements Measurement {
    @Override
    public double[] turn(int number) {
        return reading.apply(number);
    }

    @Override
    public void check() {}

    @Override
    public void close() {}
}
