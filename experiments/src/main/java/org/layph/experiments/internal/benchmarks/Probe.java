package org.layph.experiments.internal.benchmarks;

import java.util.function.IntFunction;

/** A match that keeps nothing between turns: each builds what it measures, and checks it if it computes anything. */
record Probe(IntFunction<double[]> reading) implements Match {
    @Override
    public double[] turn(int number) {
        return reading.apply(number);
    }

    @Override
    public void check() {}

    @Override
    public void close() {}
}
