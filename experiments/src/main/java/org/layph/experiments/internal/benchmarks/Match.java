package org.layph.experiments.internal.benchmarks;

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
        double[] readings = new double[sides];
        for (int step = 0; step < sides; step++) {
            int index = (turn + step) % sides;
            readings[index] = side.applyAsDouble(index);
        }
        return readings;
    }
}
