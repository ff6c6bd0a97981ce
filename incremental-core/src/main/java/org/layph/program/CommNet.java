package org.layph.program;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.Parameters;

/**
 * The forward pass of "Learning Multiagent Communication with Backpropagation". A layer has a matrix for the vertex's
 * own value and one for the mean of its senders' values; a prepared value is the two products side by side.
 */
record CommNet(List<Matrix> matrices) implements NeuralProgram {
    CommNet {
        matrices = Architecture.COMM_NET.checked(matrices);
    }

    @Override
    public int rounds() {
        return matrices.size() / 2;
    }

    @Override
    public double[] prepare(int round, double[] value) {
        return NeuralProgram.concatenate(
                matrices.get(2 * round).applyTo(value),
                matrices.get(2 * round + 1).applyTo(value));
    }

    @Override
    public double[] generate(int round, double[] value, Edge edge) {
        return Arrays.copyOfRange(value, value.length / 2, value.length);
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        double[] output = Arrays.copyOf(value, value.length / 2);
        for (int i = 0; count > 0 && i < output.length; i++) {
            output[i] += aggregate[i] / count;
        }
        return activate(round, output);
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MV);
    }

    @Override
    public String name() {
        return "commnet";
    }

    @Override
    public Parameters parameters() {
        return Parameters.neural("commnet", matrices);
    }
}
