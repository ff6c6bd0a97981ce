package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.VertexValue;
import org.layph.formats.GraphGenerator;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** Hosts come and go with the edges that need them, and labels follow the names. No checkpoint helps with either. */
class UpkeepOnSparkTest {
    @TempDir
    Path folder;

    private Twins twins(Graph graph) {
        return new Twins(
                graph,
                LocalSpark.builder()
                        .parts(3)
                        .maxSubgraphSize(60)
                        .checkpointInterval(1000)
                        .read(LocalSpark.write(graph, folder)));
    }

    @Test
    void theUpperLayerShrinksAgainWhenRandomEdgesAreDeleted() {
        Random random = new Random(4);
        try (Twins twins = twins(GraphGenerator.communities(3000)
                .communitySize(50)
                .averageDegree(6)
                .mixing(0.01)
                .build())) {
            twins.query(Algorithms.pageRank());
            twins.query(Algorithms.breadthFirst(0));
            SparkSummary first = twins.spark.summary();
            List<UpdateBatch> deletions = new ArrayList<>();
            for (int batch = 0; batch < 6; batch++) {
                UpdateBatch.Builder added = UpdateBatch.builder();
                UpdateBatch.Builder removed = UpdateBatch.builder();
                for (int edge = 0; edge < 100; edge++) {
                    long from = random.nextInt(3000);
                    long to = random.nextInt(3000);
                    added.addEdge(from, to);
                    removed.removeEdge(from, to);
                }
                twins.apply(added.build());
                deletions.add(removed.build());
            }
            twins.assertAgree("with the edges");
            assertThat(twins.spark.summary().upperVertices()).isGreaterThan(2 * first.upperVertices());
            deletions.forEach(twins::apply);
            twins.assertAgree("without them");
            SparkSummary last = twins.spark.summary();
            assertThat((double) last.upperVertices()).isLessThan(1.3 * first.upperVertices());
            assertThat((double) last.upperEdges()).isLessThan(1.3 * first.upperEdges());

            LocalSpark.lose(part -> true);
            twins.apply(UpdateBatch.builder().addEdge(1, 2999).build());
            twins.assertAgree("on parts that replayed all this");
        }
    }

    /** A query that is all zero allows no error, so its first seed must make it start afresh even if no host gets any of it. */
    @Test
    void aSumWhoseSourceComesBackSettles() {
        Graph graph = Samples.graph();
        try (Twins twins = twins(graph)) {
            LongStream.range(0, 4).forEach(source -> twins.query(Algorithms.personalizedPageRank(source)));
            UpdateBatch.Builder removal = UpdateBatch.builder();
            UpdateBatch.Builder comeback = UpdateBatch.builder();
            LongStream.range(0, 4).forEach(source -> {
                removal.removeVertex(source);
                comeback.addEdge(source, source + 4);
            });
            twins.apply(removal.build());
            assertThat(twins.apply(comeback.build()).activations()).isLessThan(200_000);
            twins.assertAgree("with their sources back");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "v"})
    void componentsAreCalledAfterTheirLeastName(String prefix) {
        GraphBuilder chains = Graph.builder();
        for (int vertex = 100; vertex < 400; vertex++) {
            chains.addEdge(prefix + vertex, prefix + (vertex % 50 == 49 ? vertex : vertex + 1));
        }
        try (Twins twins = twins(chains.build())) {
            twins.query(Algorithms.pageRank());
            SparkQuery components = twins.spark.query(Algorithms.connectedComponents());
            // Names that keep falling into one gap use its labels up.
            for (int batch = 0; batch < 5; batch++) {
                UpdateBatch.Builder updates = UpdateBatch.builder().removeVertex(prefix + (100 + 50 * batch));
                for (int name = 0; name < 4; name++) {
                    updates.addEdge("v2" + (9999 - 4 * batch - name), prefix + (120 + 50 * batch));
                }
                if (batch == 3) {
                    LocalSpark.lose(part -> part != 1);
                }
                twins.apply(updates.addEdge("a" + batch, prefix + 399).build());
                assertThat(LocalSpark.all(components).stream()
                                .collect(Collectors.toMap(
                                        VertexValue::vertex,
                                        row -> components.label(row.value()).orElseThrow())))
                        .isEqualTo(leastOfComponents(twins.single.graph()));
            }
            twins.assertAgree("beside the components");
            assertThat(components.values().collectAsList().stream()
                            .collect(Collectors.toMap(
                                    row -> VertexId.of(row.getString(0)), row -> VertexId.of(row.getString(2)))))
                    .isEqualTo(leastOfComponents(twins.single.graph()));
        }
    }

    private static Map<VertexId, VertexId> leastOfComponents(Graph graph) {
        var plain = new Pseudograph<VertexId, DefaultEdge>(DefaultEdge.class);
        graph.vertices().forEach(plain::addVertex);
        graph.forEachEdge((source, target, weight) -> plain.addEdge(source, target));
        Map<VertexId, VertexId> least = new HashMap<>();
        new ConnectivityInspector<>(plain)
                .connectedSets()
                .forEach(members -> members.forEach(member -> least.put(member, Collections.min(members))));
        return least;
    }
}
