package org.layph.core.internal.rounds;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;

/** The answers published with LDBC Graphalytics and libgrape-lite. */
class LabelPropagationTest {
    private final Path answers = Path.of(System.getProperty("layph.data", "absent"), "answers");

    @BeforeEach
    void needsData() {
        assumeTrue(Files.isDirectory(answers));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dir", "undir"})
    void graphalyticsValidation(String kind) throws IOException {
        boolean directed = kind.equals("dir");
        GraphBuilder graph =
                directed ? Graph.builder() : Graph.builder().undirected().simple();
        for (String[] line : lines("graphalytics/cdlp/" + kind + "-input")) {
            Arrays.stream(line).skip(1).forEach(neighbour -> graph.addEdge(line[0], neighbour));
        }
        assertAnswers(start(graph, 5), "graphalytics/cdlp/" + kind + "-output");
    }

    @ParameterizedTest
    @ValueSource(strings = {"directed", "undirected"})
    void graphalyticsExample(String kind) throws IOException {
        String stem = "graphalytics/example/example-" + kind;
        assertAnswers(start(read(stem + ".v", stem + ".e", kind.equals("directed")), 2), stem + "-CDLP");
    }

    @Test
    void gnutellaAfterItsUpdateStream() throws IOException {
        Run run = start(read("p2p-31/p2p-31.v", "p2p-31/p2p-31.e.mutable_base", false), 10);
        List<String[]> updates = lines("p2p-31/p2p-31.e.mutable_delta");
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int left = updates.size() - 1; left >= 0; left--) {
            String[] line = updates.get(updates.size() - 1 - left);
            switch (line[0]) {
                case "a" -> batch.addEdge(line[1], line[2], Double.parseDouble(line[3]));
                case "u" -> batch.setEdge(line[1], line[2], Double.parseDouble(line[3]));
                default -> batch.removeEdge(line[1], line[2]);
            }
            // One huge batch, which takes dense rounds, and then small ones.
            if (left <= 300 && left % 10 == 0) {
                run.apply(batch);
                batch = UpdateBatch.builder();
            }
        }
        assertAnswers(run, "p2p-31/p2p-31-CDLP");
        run.computation().compute();
        assertAnswers(run, "p2p-31/p2p-31-CDLP");
    }

    private static Run start(GraphBuilder graph, int rounds) {
        return Run.of(Algorithms.labelPropagation(rounds), Policy.ME, graph.build());
    }

    private GraphBuilder read(String vertices, String edges, boolean directed) throws IOException {
        GraphBuilder graph = directed ? Graph.builder() : Graph.builder().undirected();
        lines(vertices).forEach(line -> graph.addVertex(line[0]));
        lines(edges).forEach(line -> graph.addEdge(line[0], line[1], Double.parseDouble(line[2])));
        return graph;
    }

    private void assertAnswers(Run run, String file) throws IOException {
        Map<VertexId, double[]> expected = new HashMap<>();
        lines(file).forEach(line -> expected.put(VertexId.of(line[0]), new double[] {Long.parseLong(line[1])}));
        run.assertCloseTo(expected, 0);
    }

    private List<String[]> lines(String file) throws IOException {
        return Files.readAllLines(answers.resolve(file)).stream()
                .filter(line -> !line.isBlank())
                .map(line -> line.trim().split(" "))
                .toList();
    }
}
