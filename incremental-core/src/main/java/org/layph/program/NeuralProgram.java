package org.layph.program;

import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.algorithms.BuiltIn;
import org.layph.core.internal.algorithms.Matrix;

/** What the built-in graph neural networks share: their input, and a ReLU after every layer but the last. */
interface NeuralProgram extends RoundProgram, BuiltIn {
    /** The matrices, layer after layer. */
    List<Matrix> matrices();

    /** A vertex without features, such as one that an edge has just added, has zeros. */
    @Override
    default double[] initialValue(Vertex vertex, double[] features) {
        int width = matrices().get(0).rows();
        if (features.length != 0 && features.length != width) {
            throw new ProgramException(name() + " needs " + width + " features for each vertex, but vertex "
                    + vertex.id() + " has " + features.length);
        }
        return features.length == 0 ? new double[width] : features;
    }

    default double[] activate(int round, double[] output) {
        return round == rounds() - 1 ? output : rectify(output);
    }

    static double[] rectify(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] = Math.max(0, vector[i]);
        }
        return vector;
    }

    static double[] concatenate(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
