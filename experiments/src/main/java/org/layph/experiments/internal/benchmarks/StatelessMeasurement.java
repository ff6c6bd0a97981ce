package org.layph.experiments.internal.benchmarks;

import java.util.function.IntFunction;

/** A measurement that keeps nothing between turns: each builds what it measures, and checks it if it computes anything. */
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
