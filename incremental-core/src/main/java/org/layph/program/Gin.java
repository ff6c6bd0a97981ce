package org.layph.program;

import java.util.List;
import java.util.Optional;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.Parameters;

/**
 * The forward pass of the isomorphism network of "How Powerful are Graph Neural Networks?". A layer's perceptron has two
 * matrices; the first is applied before the sum, over which it distributes.
 */
record Gin(List<Matrix> matrices, double epsilon) implements NeuralProgram {
    Gin {
        matrices = Architecture.GIN.checked(matrices);
        if (!Double.isFinite(epsilon)) {
            throw new IllegalArgumentException("epsilon must be a finite number, not " + epsilon);
        }
    }

    @Override
    public int rounds() {
        return matrices.size() / 2;
    }

    @Override
    public double[] prepare(int round, double[] value) {
        return matrices.get(2 * round).applyTo(value);
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        for (int i = 0; i < value.length; i++) {
            value[i] = (1 + epsilon) * value[i] + aggregate[i];
        }
        return activate(round, matrices.get(2 * round + 1).applyTo(NeuralProgram.rectify(value)));
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MV);
    }

    @Override
    public String name() {
        return "gin";
    }

    @Override
    public Parameters parameters() {
        return Parameters.neural("gin", matrices, epsilon);
    }
}
