package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The readings of one turn, which JMH carries out of its forked JVM under the names of these fields. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Readings {
    static final int READINGS = 6;

    public double reading0;
    public double reading1;
    public double reading2;
    public double reading3;
    public double reading4;
    public double reading5;

    void record(double[] readings) {
        double[] padded = Arrays.copyOf(readings, READINGS);
        reading0 = padded[0];
        reading1 = padded[1];
        reading2 = padded[2];
        reading3 = padded[3];
        reading4 = padded[4];
        reading5 = padded[5];
    }

    static String nameOf(int reading) {
        return "reading" + reading;
    }
}
