package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.formats.BadInputException;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.VertexProgram;

/** An engine that is saved and opened again must be the engine that it was. */
class SavedStateTest {
    @TempDir
    Path folder;

    @Property(tries = 25, seed = "5", shrinking = ShrinkingMode.OFF)
    void staysRightWhenOpenedAgainAfterAnyBatch(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        RandomWork work = new RandomWork(random, 0, 1, 2, 0.3);
        Mode mode = random.nextBoolean() ? Mode.LAYERED : Mode.values()[random.nextInt(4)];
        Layph layph = Layph.builder(work.graph.toGraph())
                .mode(mode)
                .maxSubgraphSize(12)
                .tolerance(1e-9)
                .deferAssignment(random.nextInt(4) == 0)
                .build();
        Stream.of(
                        Algorithms.shortestPaths(0),
                        Algorithms.connectedComponents(),
                        Algorithms.pageRank(),
                        Algorithms.hittingProbability(0),
                        Algorithms.labelPropagation(2))
                .forEach(layph::query);
        Path file = Files.createTempFile("state", ".layph");
        for (int batch = 1; batch <= 10; batch++) {
            assertThat(layph.apply(work.nextBatch()).batch()).isEqualTo(batch);
            if (random.nextBoolean()) {
                List<Mode> modes = layph.queries().stream().map(Query::mode).toList();
                layph.save(file);
                layph.close();
                Heard heard = new Heard();
                layph = SavedState.read(file).builder().monitor(heard).build();
                assertThat(heard.stages).containsExactly("opening");
                assertThat(heard.notices).noneMatch(notice -> notice.contains("other values"));
                assertThat(layph.queries()).extracting(Query::mode).isEqualTo(modes);
            }
            List<Query> queries = layph.queries();
            Agreement.assertAgrees(queries.get(0), References.shortestPaths(work.graph, 0), 0, "" + batch);
            Agreement.assertAgrees(queries.get(1), References.components(work.graph), 0, "" + batch);
            Agreement.assertAgrees(queries.get(2), References.pageRank(work.graph), 1e-9, "" + batch);
            Agreement.assertAgrees(queries.get(3), References.hitting(work.graph, 0), 1e-9, "" + batch);
            assertThat(edgesOf(layph.graph())).isEqualTo(edgesOf(work.graph.toGraph()));
        }
        layph.close();
        Files.delete(file);
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void keepsTheLayersAndComputesFarLess(Mode mode) {
        PlainGraph graph = Towns.ring(40, 30);
        for (int vertex = 0; vertex < 1200; vertex += 4) {
            graph.add(vertex, 7L * vertex % 1200, 1);
        }
        try (Layph first = Layph.builder(graph.toGraph())
                .mode(mode)
                .maxSubgraphSize(30)
                .tolerance(1e-12)
                .build()) {
            long computing = first.query(Algorithms.pageRank()).firstReport().activations();
            first.save(file());
            try (Layph second = Layph.open(file())) {
                assertThat(second.queries().get(0).firstReport().activations()).isLessThan(computing / 3);
                assertThat(second.layers().subgraphs())
                        .isEqualTo(first.layers().subgraphs())
                        .isPositive();
                assertThat(second.layers().upperEdges())
                        .isEqualTo(first.layers().upperEdges());
            }
        }
    }

    @Test
    void aGraphThatIsReopenedForEveryBatchIsStillLayeredAgain() {
        try (Layph empty =
                Layph.builder(Graph.builder().build()).mode(Mode.LAYERED).build()) {
            empty.query(Algorithms.connectedComponents());
            empty.save(file());
        }
        for (int town = 0; town < 10; town++) {
            try (Layph layph = Layph.open(file())) {
                UpdateBatch.Builder batch = UpdateBatch.builder();
                for (int i = 0; i < 6; i++) {
                    batch.addEdge(6L * town + i, 6L * town + (i + 1) % 6);
                }
                layph.apply(batch.build());
                layph.save(file());
            }
        }
        try (Layph layph = Layph.open(file())) {
            assertThat(layph.layers().subgraphs()).isPositive();
        }
    }

    @Test
    void everyBuiltInProgramRestoresItself() throws ReflectiveOperationException {
        Function<VertexId, VertexProgram> fromSource = Algorithms::mostProbablePaths;
        Map<Class<?>, Object> arguments = Map.ofEntries(
                Map.entry(long.class, -7L),
                Map.entry(VertexId.class, VertexId.of("Zürich")),
                Map.entry(double.class, 0.25),
                Map.entry(boolean.class, true),
                Map.entry(int.class, 3),
                Map.entry(int[].class, new int[] {2, 3, 1}),
                Map.entry(List.class, Collections.nCopies(6, new double[][] {{0.5, 1}, {-1, 2}})),
                Map.entry(Map.class, Map.of(VertexId.of("Zürich"), 0.1, VertexId.of(1), 3)),
                Map.entry(Collection.class, List.of(VertexId.of("Zürich"), VertexId.of(1))),
                Map.entry(Function.class, fromSource),
                Map.entry(VertexProgram.class, Algorithms.pageRank()),
                Map.entry(RoundProgram.class, Algorithms.gcn(1, 2, 3)));
        List<Program> programs = new ArrayList<>();
        for (Method factory : Algorithms.class.getMethods()) {
            if (Program.class.isAssignableFrom(factory.getReturnType())) {
                programs.add((Program) factory.invoke(
                        null,
                        Stream.of(factory.getParameterTypes())
                                .map(arguments::get)
                                .toArray()));
            }
        }
        Graph graph = Graph.builder()
                .addEdge("Zürich", "-7")
                .addEdge(-7, 1)
                .setFeatures(VertexId.of(-7), 1, -2)
                .build();
        try (Layph first = Layph.builder(graph).build()) {
            programs.forEach(first::query);
            first.save(file());
            Heard heard = new Heard();
            try (Layph second = SavedState.read(file()).builder().monitor(heard).build()) {
                assertThat(second.queries())
                        .extracting(Query::program)
                        .hasSizeGreaterThan(30)
                        .isEqualTo(programs);
                assertThat(heard.notices).noneMatch(notice -> notice.contains("other values"));
            }
        }
    }

    @Test
    void keepsOddNamesHugeIdsAndTheComponentsNamedByThem() {
        List<String> ids =
                List.of("" + Long.MIN_VALUE, "" + Long.MAX_VALUE, "007", "\ud800", "a\tb\n", "é😀", "z".repeat(70_000));
        try (Layph first = Layph.builder(
                        Graph.builder().undirected().simple().addVertex("gone").build())
                .build()) {
            first.query(Algorithms.connectedComponents());
            for (int i = ids.size() - 1; i > 1; i--) {
                first.apply(UpdateBatch.builder()
                        .addEdge(ids.get(i), ids.get(i - 2))
                        .build());
            }
            first.apply(UpdateBatch.builder().removeVertex("gone").build());
            first.save(file());
        }
        try (Layph second = Layph.open(file())) {
            Query components = second.queries().get(0);
            second.apply(UpdateBatch.builder().addEdge(ids.get(0), ids.get(2)).build());
            assertThat(second.graph().edgeCount()).isEqualTo(5);
            assertThat(second.graph().vertices()).hasSameSizeAs(ids);
            for (int i = 0; i < ids.size(); i++) {
                assertThat(components.label(components.value(ids.get(i)))).contains(VertexId.of(ids.get(i % 2)));
            }
        }
    }

    @Test
    void keepsNotesAndOptionsAndLetsOptionsChange() {
        PlainGraph graph = Towns.ring(5, 10);
        try (Layph first = Layph.builder(graph.toGraph())
                .mode(Mode.LAYERED)
                .strict(true)
                .tolerance(1e-2)
                .build()) {
            first.query(Algorithms.pageRank());
            first.query(Algorithms.breadthFirst(0)).close();
            first.save(file(), Map.of("consumed", "12", "", "two\nlines"));
        }
        SavedState saved = SavedState.read(file());
        assertThat(saved.notes()).isEqualTo(Map.of("consumed", "12", "", "two\nlines"));
        try (Layph second = saved.builder().mode(Mode.FLAT).tolerance(1e-10).build()) {
            assertThat(second.queries()).extracting(Query::mode).containsExactly(Mode.FLAT);
            Agreement.assertAgrees(second.queries().get(0), References.pageRank(graph), 1e-10, "");
            assertThatThrownBy(() ->
                            second.apply(UpdateBatch.builder().removeVertex(99).build()))
                    .isInstanceOf(RejectedBatchException.class);
        }
        try (Layph third = saved.builder().maxSubgraphSize(4).build()) {
            assertThat(third.layers().subgraphs()).isGreaterThan(5);
            third.save(file());
        }
        assertThatThrownBy(() -> saved.builder().build())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("replaced");
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void aUsersProgramIsSuppliedOnOpening(Mode mode) {
        PlainGraph graph = Towns.ring(5, 10);
        try (Layph first = Layph.builder(graph.toGraph()).mode(mode).build()) {
            first.query(Algorithms.pageRank());
            first.query(new OwnDistance(VertexId.of(0), 0));
            first.save(file());
        }
        assertThat(SavedState.read(file()).ownPrograms()).containsExactly("OwnDistance");
        assertThatThrownBy(() -> Layph.open(file()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("[OwnDistance], but none was given");
        assertThatThrownBy(() -> Layph.open(file(), Algorithms.pageRank()))
                .hasMessageContaining("was given [pagerank]");
        for (long source : new long[] {0, 27}) {
            Heard heard = new Heard();
            try (Layph second = SavedState.read(file())
                    .builder(new OwnDistance(VertexId.of(source), 0))
                    .monitor(heard)
                    .build()) {
                Agreement.assertAgrees(second.queries().get(1), References.shortestPaths(graph, source), 0, "");
                assertThat(heard.notices).hasSize(source == 0 ? 0 : 1);
            }
        }
    }

    /** The file must never be written again: it is the promise that old files open. */
    @Test
    void opensAFileOfVersionOne() {
        Path file = Path.of(System.getProperty("layph.root"), "engine/src/test/resources/version-1.layph");
        SavedState saved = SavedState.read(file);
        assertThat(saved.notes()).isEqualTo(Map.of("consumed", "3"));
        Heard heard = new Heard();
        try (Layph layph = saved.builder(new OwnDistance(VertexId.of("Zürich"), 0.5))
                .monitor(heard)
                .build()) {
            assertThat(heard.stages).containsExactly("opening");
            assertThat(heard.notices).noneMatch(notice -> notice.contains("other values"));
            assertThat(layph.batches()).isEqualTo(1);
            assertThat(layph.graph().vertexCount()).isEqualTo(33);
            assertThat(layph.layers().subgraphs()).isEqualTo(4);
            List<Query> queries = layph.queries();
            assertThat(queries)
                    .extracting(Query::program)
                    .containsExactly(
                            Algorithms.shortestPaths(VertexId.of("Zürich")),
                            Algorithms.connectedComponents(),
                            Algorithms.pageRank(),
                            Algorithms.labelPropagation(2),
                            Algorithms.gcn(1, 2, 2),
                            new OwnDistance(VertexId.of("Zürich"), 0.5));
            assertThat(queries.subList(0, 3)).allMatch(query -> query.mode() == Mode.LAYERED);
            assertThat(queries.get(0).value(Long.MAX_VALUE)).isEqualTo(2.75);
            assertThat(queries.get(5).value(Long.MAX_VALUE)).isEqualTo(3.75);
            assertThat(queries.get(1).label(queries.get(1).value("Zürich"))).contains(VertexId.of(0));
            layph.apply(UpdateBatch.builder().removeEdge("Zürich", "0").build());
            assertThat(queries.get(0).value(Long.MAX_VALUE)).isInfinite();
        }
    }

    /** Two rings of ten vertices. The edge 3 -> 13 joins the insides of their subgraphs, which version 1 cannot hold. */
    @Test
    void opensAFileOfVersionTwo() {
        Heard heard = new Heard();
        Path file = Path.of(System.getProperty("layph.root"), "engine/src/test/resources/version-2.layph");
        try (Layph layph = SavedState.read(file).builder().monitor(heard).build()) {
            assertThat(heard.stages).containsExactly("opening");
            assertThat(heard.notices).noneMatch(notice -> notice.contains("other values"));
            assertThat(layph.layers().subgraphs()).isEqualTo(2);
            assertThat(layph.layers().upperVertices()).isZero();
            Query distance = layph.queries().get(0);
            assertThat(distance.mode()).isEqualTo(Mode.LAYERED);
            assertThat(distance.value(12)).isEqualTo(3 + 0.5 + 9);
            layph.apply(UpdateBatch.builder().removeEdge(3, 13).build());
            assertThat(distance.value(12)).isInfinite();
            assertThat(layph.queries().get(1).value(12)).isCloseTo(0.05, within(1e-6));
        }
    }

    private Path file() {
        return folder.resolve("state.layph");
    }

    private static List<String> edgesOf(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((from, to, weight) -> edges.add(
                (graph.isDirected() || from.compareTo(to) < 0 ? from + " " + to : to + " " + from) + " " + weight));
        Collections.sort(edges);
        return edges;
    }
}
