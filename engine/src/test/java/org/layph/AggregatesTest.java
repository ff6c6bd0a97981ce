package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.analysis.Analysis;
import org.layph.analysis.Explanation;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.VertexProgram;

/** Any aggregate with an inverse, and any selection, gets the policy of its conditions and is right under it. */
class AggregatesTest {
    private static final double[] WEIGHTS = {0, 1, 1, 2, 3};

    /** Each with its proved policy, the policy that it may end under, and the allowed relative error. */
    static Stream<Arguments> programs() {
        return Stream.of(
                Arguments.of(new AggregatePrograms.GeometricRank(), "MF", "MF", 1e-10),
                Arguments.of(new AggregatePrograms.PathProduct(4), "MF", "MF", 0),
                Arguments.of(new AggregatePrograms.PathProduct(0), "MF", "MV", 0),
                Arguments.of(new AggregatePrograms.WeightProduct(), "MV", "MV", 0),
                Arguments.of(new AggregatePrograms.NoisyOr(), "MV", "MV", 0),
                Arguments.of(new AggregatePrograms.Shifted(), "MF", "MF", 0),
                Arguments.of(new AggregatePrograms.Checksum(), "MV", "MV", 0),
                Arguments.of(new AggregatePrograms.SignedDistance(false), "MP", "MP", 0),
                Arguments.of(new AggregatePrograms.SignedDistance(true), "MP", "MP", 0),
                Arguments.of(new AggregatePrograms.Scaled(), "MP", "MP|ME", 0),
                Arguments.of(new AggregatePrograms.ByKey(), "MP", "MP", 0),
                Arguments.of(new OwnPrograms.Endowed(), "MF", "MF", 1e-10));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void agreesWithThePlainInterpreter(VertexProgram program, String proved, String running, double error) {
        Explanation explanation = Analysis.explain(program);
        assertThat(explanation.policy()).as("%s", explanation).hasToString(proved);
        assertThat(explanation.layered()).isFalse();
        assertThat(explanation.reason()).isNotEmpty();
        for (int seed = 0; seed < 4; seed++) {
            RandomWork work = new RandomWork(new Random(seed), WEIGHTS);
            work.graph.add(3, 0, 1);
            try (Layph layph = Engines.small(work.graph, seed == 3 ? Mode.RESTART : Mode.LAYERED)
                    .build()) {
                Query query = layph.query(program);
                for (int batch = 0; batch < 15; batch++) {
                    Map<Long, Double> before = Agreement.valuesOf(query);
                    assertThat(layph.apply(work.nextBatch()).failures()).isEmpty();
                    assertValues(query, Interpreter.run(program, work.graph), error);
                    Agreement.assertChangesExplain(query, before, error == 0 ? 0 : 1e-9);
                }
                assertThat(query.policy().name()).matches(running);
            }
        }
    }

    @Test
    void aBatchCostsOnlyWhatItChanges() {
        GraphBuilder graph = Graph.builder();
        IntStream.range(0, 500).forEach(vertex -> graph.addEdge(vertex, vertex + 1));
        try (Layph layph = Layph.builder(graph.build()).mode(Mode.FLAT).build()) {
            layph.query(new AggregatePrograms.GeometricRank());
            layph.query(new AggregatePrograms.Shifted());
            layph.query(new AggregatePrograms.SignedDistance(false));
            BatchReport report = layph.apply(
                    UpdateBatch.builder().removeEdge(490, 491).addEdge(480, 495).build());

            // From scratch, each of the three sends on all 500 edges.
            assertThat(report.activations()).isBetween(3L, 300L);
        }
    }

    @Test
    void aLongStreamLeavesNoDriftInAProduct() {
        VertexProgram program = new AggregatePrograms.GeometricRank();
        PlainGraph graph = new PlainGraph(true);
        LongStream.range(0, 4).forEach(vertex -> graph.add(vertex, (vertex + 1) % 4, 1));
        Random random = new Random(1);
        try (Layph layph = Engines.small(graph, Mode.FLAT).build()) {
            Query rank = layph.query(program);
            Query features = layph.query(new AggregatePrograms.FeatureProduct());
            layph.apply(
                    UpdateBatch.builder().setFeatures(VertexId.of(0), 0.3, 7).build());
            for (int batch = 0; batch < 2_000; batch++) {
                double visitor = batch % 50 == 0 ? Double.MIN_VALUE * random.nextInt(3) : random.nextGaussian();
                layph.apply(UpdateBatch.builder()
                        .setFeatures(VertexId.of(3), visitor, 1e300)
                        .addEdge(3, 1)
                        .build());
                layph.apply(UpdateBatch.builder().removeEdge(3, 1).build());
            }
            assertThat(List.of(rank.policy(), features.policy())).containsExactly(Policy.MF, Policy.MV);
            assertValues(rank, Interpreter.run(program, graph), 1e-11);
            assertThat(features.vector(VertexId.of(1))).containsExactly(new double[] {0.3, 7}, within(1e-11));
        }
    }

    /** In 0 -> 1 -> 2, the edge that feeds vertex 1 is replaced by one from 2, which would carry the same message. */
    @Test
    void aNewCycleDoesNotKeepTheValuesThatItCutsOff() {
        try (Layph layph = Layph.builder(
                        Graph.builder().addEdge(0, 1).addEdge(1, 2).build())
                .build()) {
            Query parity = layph.query(new AggregatePrograms.Parity());
            assertThat(parity.value(2)).isEqualTo(1);
            layph.apply(UpdateBatch.builder().removeEdge(0, 1).addEdge(2, 1).build());
            assertThat(parity.value(2)).isZero();
            assertThat(parity.policy()).isEqualTo(Policy.MF);

            layph.apply(UpdateBatch.builder().addEdge(0, 1).build());
            assertThatThrownBy(() -> parity.value(2)).hasMessageContaining("never settles");
        }
    }

    /** The batch's messages cancel where they start, although it changes what goes round the cycle 1, 2. */
    @Test
    void messagesThatCancelOnACycleGiveTheResultFromScratch() {
        assertParityAfter(List.of(0, 1, 0, 2), List.of(0, 1, 0, 2, 1, 2, 2, 1));
        assertParityAfter(List.of(1, 2, 2, 1, 0, 3, 3, 4), List.of(0, 1, 4, 1));
    }

    /** Each list holds the ends of some edges. */
    private static void assertParityAfter(List<Integer> first, List<Integer> added) {
        VertexProgram program = new AggregatePrograms.Parity();
        PlainGraph graph = new PlainGraph(true);
        for (int end = 0; end < first.size(); end += 2) {
            graph.add(first.get(end), first.get(end + 1), 1);
        }
        try (Layph layph = Engines.small(graph, Mode.FLAT).build()) {
            Query parity = layph.query(program);
            UpdateBatch.Builder batch = UpdateBatch.builder();
            for (int end = 0; end < added.size(); end += 2) {
                graph.add(added.get(end), added.get(end + 1), 1);
                batch.addEdge(added.get(end), added.get(end + 1));
            }
            layph.apply(batch.build());
            assertValues(parity, Interpreter.run(program, graph), 0);
        }
    }

    @Test
    void aSelectionHasPathsAndLeavesATieToTheRounds() {
        Heard heard = new Heard();
        Graph graph = Graph.builder()
                .addEdge(0, 1, 2)
                .addEdge(1, 2, 1)
                .addEdge(11, 2, 1)
                .build();
        try (Layph layph = Layph.builder(graph).monitor(heard).build()) {
            Query query = layph.query(new AggregatePrograms.SignedDistance(false));
            assertThat(query.value(2)).isEqualTo(-2.5);
            assertThat(query.path(2)).hasToString("[11, 2]");
            assertThatThrownBy(() -> layph.routes(source -> new AggregatePrograms.SignedDistance(false)))
                    .hasMessageContaining("only a sum, a minimum or a maximum has shortcuts");

            layph.apply(UpdateBatch.builder().setEdge(11, 2, 2.75).build());
            assertThat(query.policy()).isEqualTo(Policy.ME);
            assertThat(query.value(2)).isEqualTo(-4.25);
            assertThat(heard.notices).anyMatch(notice -> notice.contains("tie at vertex 2"));
        }
    }

    @Test
    void savedStateKeepsThePolicies(@TempDir Path folder) {
        List<VertexProgram> programs = List.of(
                new AggregatePrograms.GeometricRank(),
                new AggregatePrograms.Shifted(),
                new AggregatePrograms.ByKey(),
                new AggregatePrograms.Checksum());
        RandomWork work = new RandomWork(new Random(5), WEIGHTS);
        try (Layph layph = Engines.small(work.graph, Mode.AUTO).build()) {
            programs.forEach(layph::query);
            layph.apply(work.nextBatch());
            layph.save(folder.resolve("state"));
        }
        try (Layph layph = Layph.open(folder.resolve("state"), programs.toArray(Program[]::new))) {
            layph.apply(work.nextBatch());
            assertThat(layph.queries())
                    .extracting(Query::policy)
                    .containsExactly(Policy.MF, Policy.MF, Policy.MP, Policy.MV);
            layph.queries()
                    .forEach(query ->
                            assertValues(query, Interpreter.run((VertexProgram) query.program(), work.graph), 1e-10));
        }
    }

    @Test
    void aLargeGraphBringsAWarningOfMeWithTheLineAtFault() {
        GraphBuilder graph = Graph.builder();
        IntStream.range(0, 10_000).forEach(edge -> graph.addEdge(edge % 100, 100 + edge / 100));
        Heard heard = new Heard();
        try (Layph layph =
                Layph.builder(graph.build()).mode(Mode.FLAT).monitor(heard).build()) {
            layph.query(new OwnPrograms.DeclaredRank(Policy.ME));
            layph.query(new OwnPrograms.Saturating());
            assertThat(heard.notices).isEmpty();

            layph.query(new OwnPrograms.Average());
            assertThat(heard.notices)
                    .singleElement()
                    .asString()
                    .contains("falls to ME", "10000 messages")
                    .containsPattern("Average\\.aggregate, line \\d+");
        }
    }

    private static void assertValues(Query query, Map<Long, Double> expected, double error) {
        Map<Long, Double> actual = Agreement.valuesOf(query);
        assertThat(actual).containsOnlyKeys(expected.keySet());
        expected.forEach((vertex, wanted) -> {
            double found = actual.get(vertex);
            if (found != wanted) {
                assertThat(Math.abs(found / wanted - 1))
                        .as("vertex %s has %s, not %s", vertex, found, wanted)
                        .isLessThan(error);
            }
        });
    }
}
