package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.Update.Kind;

class GeneratorsTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWrittenGraphIsTheBuiltOne(boolean web, @TempDir Path folder) {
        GraphGenerator generator = (web ? GraphGenerator.web(3000) : GraphGenerator.communities(3000))
                .averageDegree(web ? 1.5 : 8)
                .weights(1, 9);
        generator.write(folder.resolve("g.txt.gz"));
        Graph read = GraphFiles.read(folder.resolve("g.txt.gz"));

        assertThat(read.vertexCount()).isEqualTo(3000);
        assertThat(Samples.edges(read)).isEqualTo(Samples.edges(generator.build()));
        assertThat(Samples.edges(read))
                .isNotEqualTo(Samples.edges(generator.seed(2).build()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void degreeAndMixingAreAsAsked(boolean web) {
        Graph graph = (web ? GraphGenerator.web(30_000) : GraphGenerator.communities(30_000))
                .averageDegree(12)
                .communitySize(50)
                .mixing(0.1)
                .build();
        long[] far = {0};
        int[] inDegree = new int[30_000];
        Set<Long> pairs = new HashSet<>();
        graph.forEachEdge((source, target, weight) -> {
            far[0] += Math.abs(source.number() - target.number()) > 1000 ? 1 : 0;
            inDegree[(int) target.number()]++;
            if (!source.equals(target)) {
                pairs.add(source.number() * 30_000 + target.number());
            }
        });

        assertThat(graph.edgeCount()).isBetween(355_000L, 365_000L).isEqualTo(pairs.size());
        assertThat((double) far[0] / graph.edgeCount()).isBetween(0.08, 0.11);
        assertThat(IntStream.of(inDegree).max().orElseThrow() > 1000).isEqualTo(web);
    }

    @Property(tries = 60, seed = "5")
    void everyUpdateIsValidInItsTurnAndSurvivesAFile(@ForAll long seed) {
        Random random = new Random(seed);
        GraphBuilder builder =
                random.nextBoolean() ? Graph.builder() : Graph.builder().undirected();
        for (int edges = random.nextInt(400); edges > 0; edges--) {
            builder.addEdge(
                    "" + random.nextInt(40),
                    (random.nextBoolean() ? "" : "a \"b\", ") + random.nextInt(9),
                    random.nextInt(3));
        }
        Graph graph = builder.build();
        List<String> before = Samples.edges(graph);
        UpdateGenerator generator = UpdateGenerator.of(graph)
                .count(900)
                .batchSize(70)
                .deletions(0.7 * random.nextDouble())
                .weightChanges(0.2)
                .vertexChanges(random.nextBoolean() ? 0 : 0.1)
                .locality(random.nextDouble())
                .seed(seed);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        UpdateFiles.write(generator.batches(), text);
        List<List<Update>> batches = Samples.drain(generator.batches());

        assertThat(Samples.edges(graph)).isEqualTo(before);
        assertThat(batches).hasSize(13).allSatisfy(batch -> Samples.apply(batch, graph));
        assertThat(Samples.drain(
                        UpdateFiles.open(new ByteArrayInputStream(text.toByteArray()), "u", 70, ReadOptions.DEFAULT)))
                .isEqualTo(batches);
    }

    @Test
    void eachBatchIsHalfInsertionsAndHalfDeletions() {
        Graph graph = GraphGenerator.communities(500).weights(5, 7).build();

        assertThat(Samples.drain(
                        UpdateGenerator.of(graph).count(300).batchSize(10).batches()))
                .hasSize(30)
                .allSatisfy(batch -> {
                    assertThat(batch)
                            .filteredOn(update -> update.kind() == Kind.ADD_EDGE)
                            .hasSize(5);
                    assertThat(batch)
                            .filteredOn(update -> update.kind() == Kind.REMOVE_EDGE)
                            .hasSize(5);
                    assertThat(batch).extracting(Update::weight).isSubsetOf(5.0, 6.0, 7.0);
                });
    }

    @Test
    void deletionsAreUniformOverEdgesAndNotOverVertices() {
        Graph graph =
                Samples.read("0 1\n0 2\n0 3\n0 4\n5 5\n", ReadOptions.builder().undirected(true));
        Map<Update, Long> counts = IntStream.range(0, 2000)
                .mapToObj(
                        seed -> UpdateGenerator.of(graph).count(1).deletions(1).seed(seed))
                .map(generator -> Samples.drain(generator.batches()).get(0).get(0))
                .collect(Collectors.groupingBy(update -> update, Collectors.counting()));

        assertThat(counts.values())
                .hasSize(5)
                .allSatisfy(count -> assertThat(count).isBetween(330L, 470L));
    }

    @Test
    void scaledWeightsAreHalfToTwiceTheOnesBefore() {
        Graph graph = GraphGenerator.communities(50).weights(1, 1000).build();
        Map<String, Double> weights = new HashMap<>();
        graph.forEachEdge((source, target, weight) -> weights.put(source + " " + target, weight));
        UpdateGenerator generator =
                UpdateGenerator.of(graph).count(3000).weightChanges(1).scaleWeights(true);
        DoubleSummaryStatistics factors = new DoubleSummaryStatistics();
        for (Update update : Samples.drain(generator.batches()).get(0)) {
            factors.accept(update.weight() / weights.put(update.source() + " " + update.target(), update.weight()));
        }

        assertThat(factors.getMin()).isBetween(0.5, 0.51);
        assertThat(factors.getMax()).isBetween(1.99, 2.0);
        assertThat(factors.getAverage()).isBetween(1.22, 1.28);
    }

    @Test
    void aScaledWeightStaysFinite() {
        Graph graph = Graph.builder().addEdge(0, 1, Double.MAX_VALUE).build();
        UpdateGenerator generator =
                UpdateGenerator.of(graph).count(20).weightChanges(1).scaleWeights(true);

        assertThat(Samples.drain(generator.batches()).get(0)).allMatch(update -> Double.isFinite(update.weight()));
    }

    @Test
    void deletionsCanEmptyAGraph() {
        Graph graph = GraphGenerator.communities(1000).build();
        UpdateGenerator generator = UpdateGenerator.of(graph).count((int) graph.edgeCount());
        Samples.apply(Samples.drain(generator.deletions(1).batches()).get(0), graph);

        assertThat(graph.edgeCount()).isZero();
    }

    @Test
    void randomWeightsKeepTheEdges() {
        Graph graph = Samples.read("# layph: undirected\na b\nb b\nb c\na b\n# layph: vertex z\n");
        Graph weighted = GraphGenerator.withRandomWeights(graph, 2, 90, 3);

        assertThat(weighted.vertices()).isEqualTo(graph.vertices()).hasSize(4);
        assertThat(Samples.edges(weighted))
                .isEqualTo(Samples.edges(GraphGenerator.withRandomWeights(graph, 2, 90, 3)))
                .allMatch(edge -> edge.matches(".*:\\d\\d?\\.0"))
                .map(edge -> edge.substring(0, 3))
                .isEqualTo(Samples.edges(graph));
    }
}
