package org.layph.program;

import java.util.List;
import org.layph.core.internal.algorithms.Derived;
import org.layph.core.internal.algorithms.Parameters;

/** A round program that follows the edges the other way. */
record ReversedRounds(RoundProgram base) implements DerivedProgram<RoundProgram>, RoundProgram {
    @Override
    public Derived.Kind kind() {
        return Derived.Kind.REVERSED;
    }

    @Override
    public Parameters parameters(Parameters ofBase) {
        return ofBase.with("reversed " + ofBase.name(), ofBase.sources());
    }

    @Override
    public int rounds() {
        return base().rounds();
    }

    @Override
    public double[] initialValue(Vertex vertex, double[] features) {
        return base().initialValue(vertex, features);
    }

    @Override
    public double[] prepare(int round, double[] value) {
        return base().prepare(round, value);
    }

    @Override
    public double[] generate(int round, double[] value, Edge edge) {
        return base().generate(round, value, edge);
    }

    @Override
    public double aggregate(double first, double second) {
        return base().aggregate(first, second);
    }

    @Override
    public double[] aggregateAll(int round, List<double[]> messages) {
        return base().aggregateAll(round, messages);
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        return base().update(round, value, aggregate, count);
    }
}
