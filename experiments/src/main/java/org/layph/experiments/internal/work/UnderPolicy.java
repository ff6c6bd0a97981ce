package org.layph.experiments.internal.work;

import java.util.Optional;
import org.layph.program.Edge;
import org.layph.program.Normalization;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;
import org.layph.program.WeightRange;

/** Runs a program under a policy that remembers more than it needs to. */
public final class UnderPolicy {
    private UnderPolicy() {}

    /** Wraps a program so that it declares the policy, which must be the program's own, MV for a sum, or ME. */
    public static Program of(Program program, Policy policy) {
        if (program.declaredPolicy().equals(Optional.of(policy))) {
            return program;
        }
        return program instanceof RoundProgram rounds
                ? new Rounds(rounds, policy)
                : new Scalars((VertexProgram) program, policy);
    }

    private record Scalars(VertexProgram program, Policy policy) implements VertexProgram {
        @Override
        public double initialValue(Vertex vertex) {
            return program.initialValue(vertex);
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return program.initialMessage(vertex);
        }

        @Override
        public double aggregate(double first, double second) {
            return program.aggregate(first, second);
        }

        @Override
        public double update(double value, double message) {
            return program.update(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return program.generate(value, message, edge);
        }

        @Override
        public Normalization normalization() {
            return program.normalization();
        }

        @Override
        public WeightRange weights() {
            return program.weights();
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(policy);
        }
    }

    /** Wraps a round program, which must aggregate its messages by summing. */
    private record Rounds(RoundProgram program, Policy policy) implements RoundProgram {
        @Override
        public int rounds() {
            return program.rounds();
        }

        @Override
        public double[] initialValue(Vertex vertex, double[] features) {
            return program.initialValue(vertex, features);
        }

        @Override
        public double[] prepare(int round, double[] value) {
            return program.prepare(round, value);
        }

        @Override
        public double[] generate(int round, double[] value, Edge edge) {
            return program.generate(round, value, edge);
        }

        @Override
        public double[] update(int round, double[] value, double[] aggregate, int count) {
            return program.update(round, value, aggregate, count);
        }

        @Override
        public Optional<Policy> declaredPolicy() {
            return Optional.of(policy);
        }
    }
}
