package org.layph.core.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.EdgeListModel;
import org.layph.core.internal.store.EdgeListModel.Arc;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.RoundProgram;

/** The neural programs on the Cora citation graph, against their formulas written with dense matrices. */
class CoraTest {
    private static final int FEATURES = 1433;
    private static final int HIDDEN = 6;
    private static final int CLASSES = 7;
    private static final double EPSILON = 0.25;

    private final Random random = new Random(17);

    @ParameterizedTest
    @CsvSource({"gcn,false", "gcn,true", "commnet,true", "graphsage,true", "gin,false"})
    void agreesAfterEdgeVertexAndFeatureUpdates(String name, boolean directed) throws IOException {
        EdgeListModel model = cora(directed);
        List<double[][]> weights = new ArrayList<>(layer(name, FEATURES, HIDDEN));
        weights.addAll(layer(name, HIDDEN, CLASSES));
        RoundProgram program =
                switch (name) {
                    case "gcn" -> Algorithms.gcn(weights);
                    case "commnet" -> Algorithms.commNet(weights);
                    case "graphsage" -> Algorithms.graphSage(weights);
                    default -> Algorithms.gin(weights, EPSILON);
                };
        Run run = Run.of(program, program.declaredPolicy().orElseThrow(), model.toStore(Adjacency.PAGE_SIZE));
        long fromScratch = run.computation().effort().activations();
        run.assertCloseTo(forward(name, weights, model), 1e-10);
        for (int step = 0; step < 10; step++) {
            List<VertexId> ids = List.copyOf(model.vertices);
            Supplier<VertexId> any = () -> ids.get(random.nextInt(ids.size()));
            Arc edge = model.edges.get(random.nextInt(model.edges.size()));
            UpdateBatch batch = UpdateBatch.builder()
                    .addEdge(any.get(), any.get(), 1)
                    .removeEdge(edge.source(), edge.target())
                    .removeVertex(any.get())
                    .addEdge(VertexId.of("new" + step), any.get(), 1)
                    .setFeatures(any.get(), random.doubles(FEATURES).toArray())
                    .build();
            model.apply(batch);
            assertThat(run.apply(batch)).isLessThan(fromScratch / 2);
        }
        run.assertCloseTo(forward(name, weights, model), 1e-10);
    }

    private List<double[][]> layer(String name, int inputs, int outputs) {
        return switch (name) {
            case "gcn" -> List.<double[][]>of(matrix(inputs, outputs));
            case "commnet" -> List.of(matrix(inputs, outputs), matrix(inputs, outputs));
            case "graphsage" -> List.of(matrix(inputs, outputs), matrix(inputs, 9), matrix(9, outputs));
            default -> List.of(matrix(inputs, 9), matrix(9, outputs));
        };
    }

    private double[][] matrix(int rows, int columns) {
        return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    private static Map<VertexId, double[]> forward(String name, List<double[][]> weights, EdgeListModel model) {
        List<VertexId> ids = List.copyOf(model.vertices);
        int size = ids.size();
        double[][] links = new double[size][size];
        double[] in = new double[size];
        double[] out = new double[size];
        for (Arc arc : model.arcs(false)) {
            int sender = Collections.binarySearch(ids, arc.source());
            int receiver = Collections.binarySearch(ids, arc.target());
            links[receiver][sender]++;
            in[receiver]++;
            out[sender]++;
        }
        for (int v = 0; v < size; v++) {
            for (int u = 0; u < size; u++) {
                switch (name) {
                    case "gcn" ->
                        links[v][u] =
                                links[v][u] / Math.sqrt((in[v] + 1) * (out[u] + 1)) + (u == v ? 1 / (in[v] + 1) : 0);
                    case "commnet" -> links[v][u] /= Math.max(1, in[v]);
                    case "gin" -> links[v][u] += u == v ? 1 + EPSILON : 0;
                    default -> {}
                }
            }
        }
        double[][] input = ids.stream()
                .map(id -> model.features.getOrDefault(id, new double[FEATURES]))
                .toArray(double[][]::new);
        Iterator<double[][]> next = weights.iterator();
        double[][] output = apply(name, links, relu(apply(name, links, input, next)), next);
        return IntStream.range(0, size).boxed().collect(Collectors.toMap(ids::get, row -> output[row]));
    }

    private static double[][] apply(String name, double[][] links, double[][] h, Iterator<double[][]> weights) {
        return switch (name) {
            case "gcn" -> times(times(links, h), weights.next());
            case "commnet" -> plus(times(h, weights.next()), times(times(links, h), weights.next()));
            case "graphsage" ->
                plus(
                        times(h, weights.next()),
                        times(product(links, relu(times(h, weights.next())), true), weights.next()));
            default -> times(relu(times(times(links, h), weights.next())), weights.next());
        };
    }

    private static double[][] times(double[][] left, double[][] right) {
        return product(left, right, false);
    }

    /** With pooling, each row is the maximum of the right-hand rows that the left-hand row selects. */
    private static double[][] product(double[][] left, double[][] right, boolean pooling) {
        double[][] result = new double[left.length][right[0].length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < right.length; k++) {
                for (int j = 0; left[i][k] != 0 && j < right[k].length; j++) {
                    result[i][j] =
                            pooling ? Math.max(result[i][j], right[k][j]) : result[i][j] + left[i][k] * right[k][j];
                }
            }
        }
        return result;
    }

    private static double[][] plus(double[][] left, double[][] right) {
        return cellwise(left, right, Double::sum);
    }

    private static double[][] relu(double[][] matrix) {
        return cellwise(matrix, matrix, (cell, same) -> cell > 0 ? cell : 0);
    }

    private static double[][] cellwise(double[][] left, double[][] right, DoubleBinaryOperator operator) {
        return IntStream.range(0, left.length)
                .mapToObj(i -> IntStream.range(0, left[i].length)
                        .mapToDouble(j -> operator.applyAsDouble(left[i][j], right[i][j]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static EdgeListModel cora(boolean directed) throws IOException {
        Path archive = Path.of(System.getProperty("layph.data", "absent"), "features", "cora.zip");
        assumeTrue(Files.exists(archive));
        EdgeListModel model = new EdgeListModel(directed, false);
        try (FileSystem files = FileSystems.newFileSystem(archive)) {
            for (String line : Files.readAllLines(files.getPath("cora/cora/cora.content"))) {
                int tab = line.indexOf('\t');
                double[] words = new double[FEATURES];
                Arrays.setAll(words, word -> line.charAt(tab + 1 + 2 * word) - '0');
                model.features.put(VertexId.of(line.substring(0, tab)), words);
            }
            for (String line : Files.readAllLines(files.getPath("cora/cora/cora.cites"))) {
                String[] ends = line.split("\t");
                model.edges.add(new Arc(VertexId.of(ends[1]), VertexId.of(ends[0]), 1));
            }
        }
        model.vertices.addAll(model.features.keySet());
        assertThat(List.of(model.vertices.size(), model.edges.size())).containsExactly(2708, 5429);
        return model;
    }
}
