package org.layph.experiments.internal.benchmarks;

/** The sides of one benchmark, ready to run. Making it is not timed. */
interface Measurement extends AutoCloseable {
    /** Runs a turn of every side, and returns one reading for each label of the row. Turns count up from 0. */
    double[] turn(int number);

    /** Comes after the last turn, and throws if a result is wrong. */
    void check();

    @Override
    void close();
}
