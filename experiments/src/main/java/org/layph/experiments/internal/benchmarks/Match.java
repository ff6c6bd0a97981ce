package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The sides of one benchmark, ready to play. Making it is not timed. */
interface Match extends AutoCloseable {
    /** Plays a turn of every side, and returns one reading for each label of the row. Turns count up from 0. */
    double[] turn(int number);

    /** Comes after the last turn, and throws if a result is wrong. */
    void check();

    @Override
    void close();

    /** Reads every side, each turn beginning with another so that none always finds the caches warm. */
    static double[] inRotation(int turn, int sides, IntToDoubleFunction side) {
        return allInRotation(turn, sides, index -> new double[] {side.applyAsDouble(index)});
    }

    /** The same for sides with several readings, which are returned side after side. */
    static double[] allInRotation(int turn, int sides, IntFunction<double[]> side) {
        double[][] readings = new double[sides][];
        for (int step = 0; step < sides; step++) {
            int index = (turn + step) % sides;
            readings[index] = side.apply(index);
        }
        return Arrays.stream(readings).flatMapToDouble(Arrays::stream).toArray();
    }
}
