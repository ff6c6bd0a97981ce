package org.layph.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.algorithms.Architecture;
import org.layph.core.internal.algorithms.Matrix;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.program.Algorithms;
import org.layph.program.Program;

/**
 * A neural program as the options describe it.
 *
 * @param kind which one
 * @param files its matrices, or none if they are drawn
 * @param widths each layer's number of outputs, if they are drawn
 * @param seed what they are drawn from
 * @param epsilon the extra share of a vertex's own value in gin
 */
record NeuralNetwork(BuiltInAlgorithm kind, List<Path> files, List<Integer> widths, long seed, double epsilon) {
    Program program(int featureCount, ReadOptions reading) {
        if (files.isEmpty()) {
            return seeded(featureCount);
        }
        List<double[][]> matrices =
                files.stream().map(file -> GraphFiles.readMatrix(file, reading)).toList();
        UsageException.require(
                matrices.get(0).length == featureCount,
                files.get(0) + ": the first matrix needs a row for each of the " + featureCount + " features, but has "
                        + matrices.get(0).length);
        return UsageException.ifRefused(() -> switch (kind) {
            case GCN -> Algorithms.gcn(matrices);
            case COMMNET -> Algorithms.commNet(matrices);
            case GRAPHSAGE -> Algorithms.graphSage(matrices);
            default -> Algorithms.gin(matrices, epsilon);
        });
    }

    Program seeded(int featureCount) {
        int[] all = IntStream.concat(IntStream.of(featureCount), widths.stream().mapToInt(Integer::intValue))
                .toArray();
        return UsageException.ifRefused(() -> switch (kind) {
            case GCN -> Algorithms.gcn(seed, all);
            case COMMNET -> Algorithms.commNet(seed, all);
            case GRAPHSAGE -> Algorithms.graphSage(seed, all);
            default ->
                Algorithms.gin(
                        Architecture.GIN.seeded(seed, all).stream()
                                .map(Matrix::toRows)
                                .toList(),
                        epsilon);
        });
    }
}
