package org.layph.program;

import java.util.List;
import java.util.Optional;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.core.internal.algorithms.Parameters;

/** The forward pass of "Semi-Supervised Classification with Graph Convolutional Networks"; one matrix a layer. */
record Gcn(List<Matrix> matrices) implements NeuralProgram {
    Gcn {
        matrices = Architecture.GCN.checked(matrices);
    }

    @Override
    public int rounds() {
        return matrices.size();
    }

    @Override
    public double[] prepare(int round, double[] value) {
        return matrices.get(round).applyTo(value);
    }

    @Override
    public double[] generate(int round, double[] value, Edge edge) {
        double scale = 1 / Math.sqrt(edge.outDegree() + 1.0);
        for (int i = 0; i < value.length; i++) {
            value[i] *= scale;
        }
        return value;
    }

    @Override
    public double[] update(int round, double[] value, double[] aggregate, int count) {
        double scale = 1 / Math.sqrt(count + 1.0);
        for (int i = 0; i < value.length; i++) {
            value[i] = (value[i] * scale + aggregate[i]) * scale;
        }
        return activate(round, value);
    }

    @Override
    public Optional<Policy> declaredPolicy() {
        return Optional.of(Policy.MV);
    }

    @Override
    public String name() {
        return "gcn";
    }

    @Override
    public Parameters parameters() {
        return Parameters.neural("gcn", matrices);
    }
}
