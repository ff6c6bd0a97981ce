package org.layph.experiments.internal.benchmarks;

/** The sides of one benchmark, which are the alternatives that it compares. Creating a measurement is not timed. */
interface Measurement extends AutoCloseable {
    /** Runs every side once, and returns one reading for each label of the row. Turns are numbered from 0. */
    double[] turn(int number);

    /** Throws if a result is wrong. It is called after the last turn. */
    void check();

    @Override
    void close();
}
