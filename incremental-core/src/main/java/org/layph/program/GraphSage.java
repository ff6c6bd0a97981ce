package org.layph.program;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.Parameters;

/**
 * The forward pass of "Inductive Representation Learning on Large Graphs" with max pooling, over all senders and not a
 * sample. A layer has a matrix for the vertex's own value, one applied before pooling and one applied after; a prepared
 * value is the vertex's own product followed by what it offers to the pool.
 */
record GraphSage(List<Matrix> matrices) implements NeuralProgram {
    GraphSage {
        matrices = Architecture.GRAPH_SAGE.checked(matrices);
    }

    @Override
    public int rounds() {
        return matrices.size() / 3;
    }

    @Override
    public double[] prepare(int round, double[] value) {
        return NeuralProgram.concatenate(
                matrices.get(3 * round).applyTo(value),
                NeuralProgram.rectify(matrices.get(3 * round + 1).applyTo(value)));
    }

    @Override
    public double[] generate(int round, double[] value, Edge edge) {
        return Arrays.copyOfRange(value, matrices.get(3 * round).columns(), value.length);
    }

    @Override
    public double aggregate(double first, double second) {
        return Math.max(first, second);
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        double[] output = matrices.get(3 * round + 2).applyTo(aggregate);
        for (int i = 0; i < output.length; i++) {
            output[i] += value[i];
        }
        return activate(round, output);
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.ME);
    }

    @Override
    public String name() {
        return "graphsage";
    }

    @Override
    public Parameters parameters() {
        return Parameters.neural("graphsage", matrices);
    }
}
