package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.Trimming;
import org.layph.replication.Replication;

/** Random graphs and batches of every kind, with parts lost on the way. The property layph.seeds asks for more. */
class AgreementTest {
    private static final int CLUSTER = 10;
    private static final double[] WEIGHTS = {1, 1, 2, 3, 7.5, 1e6};

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("layph.seeds", 4));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithOneMachineAndTheReference(int seed) {
        Random random = new Random(31L * seed + 7);
        int range = CLUSTER * (4 + random.nextInt(8));
        boolean simple = seed % 3 == 2;
        GraphBuilder builder = seed % 4 == 1 ? Graph.builder().undirected() : Graph.builder();
        for (int i = range * (1 + random.nextInt(3)); i > 0; i--) {
            long from = random.nextInt(range);
            builder.addEdge(from, random.nextInt(12) == 0 ? random.nextInt(range) : near(from, random), weight(random));
        }
        String file = LocalSpark.write(builder.addVertex(range).build(), folder);
        ReadOptions options = ReadOptions.builder().simple(simple).build();
        SparkLayph spark = LocalSpark.builder()
                .parts(1 + (seed + 2) % 4)
                .maxSubgraphSize(3 + random.nextInt(20))
                .replication(List.of(Replication.COVER, Replication.NONE, Replication.threshold(2))
                        .get(seed % 3))
                .trimming(Trimming.values()[Math.floorMod(seed, Trimming.values().length)])
                .checkpointInterval(5 + random.nextInt(8))
                .read(file, options);
        try (Twins twins = new Twins(GraphFiles.read(Path.of(file), options), spark)) {
            SparkQuery rank = twins.query(Algorithms.pageRank());
            SparkQuery distance = twins.query(Algorithms.shortestPaths(0));
            List<Program> others = new ArrayList<>(List.of(
                    Algorithms.connectedComponents(),
                    Algorithms.hittingProbability(1),
                    Algorithms.widestPaths(2),
                    Algorithms.personalizedPageRank(VertexId.of(0), 0.85, true),
                    Algorithms.katz(0.01),
                    Algorithms.viterbi(1),
                    Algorithms.narrowestPaths(0),
                    Algorithms.shortestPaths(2),
                    Algorithms.reachability(1),
                    Algorithms.breadthFirst(2)));
            Collections.rotate(others, -3 * seed);
            for (int batch = 0; batch < 12; batch++) {
                if (batch < 3) {
                    twins.query(others.get(batch));
                } else if (batch == 3) {
                    twins.query(derived(seed));
                }
                if (random.nextInt(4) == 0) {
                    LocalSpark.lose(part -> random.nextBoolean());
                }
                twins.apply(batch(twins.single.graph(), range, random));
                if (batch % 3 == 2) {
                    twins.assertAgree("after batch " + batch);
                }
            }
            Reference reference = new Reference(twins.single.graph());
            Reference.assertAgree("ranks", LocalSpark.all(rank), reference.pageRank(), Twins.TOLERANCE);
            Reference.assertAgree("distances", LocalSpark.all(distance), reference.dijkstra(0), 0);
            assertThat(spark.summary().vertices())
                    .isEqualTo(twins.single.graph().vertexCount());
            assertThat(spark.summary().edges()).isEqualTo(twins.single.graph().edgeCount());
        }
    }

    private static UpdateBatch batch(Graph graph, int range, Random random) {
        List<Update> edges = new ArrayList<>();
        graph.forEachEdge((from, to, weight) -> edges.addAll(
                UpdateBatch.builder().removeEdge(from, to, weight).build().updates()));
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int i = random.nextInt(4) == 0 ? 60 : random.nextInt(12); i > 0; i--) {
            long vertex = random.nextInt(8) == 0 ? random.nextInt(3) : random.nextInt(range + CLUSTER);
            Update edge = edges.get(random.nextInt(edges.size()));
            switch (random.nextInt(17)) {
                case 0 -> batch.removeVertex(vertex);
                case 1 -> batch.addVertex(vertex);
                case 2, 3, 4 -> batch.addEdge(vertex, random.nextInt(range), weight(random));
                case 5, 6, 7, 8 -> batch.addEdge(vertex, near(vertex, random), weight(random));
                case 9, 10 -> batch.setEdge(edge.source(), edge.target(), weight(random));
                case 11 -> batch.add(edge);
                case 12 ->
                    batch.addEdge(vertex, edge.target().number(), 2)
                            .removeEdge(vertex, edge.target().number());
                case 13 -> batch.removeVertex(vertex).addEdge(vertex, random.nextInt(range), weight(random));
                default -> batch.removeEdge(edge.source(), edge.target());
            }
        }
        return batch.build();
    }

    private static long near(long vertex, Random random) {
        return vertex / CLUSTER * CLUSTER + random.nextInt(CLUSTER);
    }

    private static double weight(Random random) {
        return WEIGHTS[random.nextInt(WEIGHTS.length)];
    }

    private static Program derived(int seed) {
        return Algorithms.reversed(
                seed % 2 == 0
                        ? Algorithms.nearest(List.of(VertexId.of(0), VertexId.of(17)), Algorithms::shortestPaths)
                        : Algorithms.personalizedPageRank(Map.of(VertexId.of(1), 1, VertexId.of(25), 3), 0.85, true));
    }
}
