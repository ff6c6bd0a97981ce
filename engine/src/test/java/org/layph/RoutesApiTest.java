package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.ProgramException;
import org.layph.program.Vertex;

/** What routes promise beyond their values: errors, threads, and the choices of auto mode. */
class RoutesApiTest {
    private static Graph line() {
        return Graph.builder()
                .addEdge("a", "b", 2)
                .addEdge("b", "c", 3)
                .addVertex("far")
                .build();
    }

    /** Two-way streets of weight 1, so that a distance is the sum of the differences of row and column. */
    private static Graph grid(int side) {
        return grid(side, side * side);
    }

    private static Graph grid(int side, int vertices) {
        GraphBuilder grid = Graph.builder().undirected();
        for (int vertex = 0; vertex < vertices; vertex++) {
            if (vertex % side > 0) {
                grid.addEdge(vertex, vertex - 1);
            }
            if (vertex >= side) {
                grid.addEdge(vertex, vertex - side);
            }
        }
        return grid.build();
    }

    record Toll(VertexId source) implements OwnPrograms.Minimum {
        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(source) ? vertex.label() : Double.POSITIVE_INFINITY;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message
                    + edge.weight()
                    + Math.abs(edge.receiver().label() - edge.sender().label());
        }
    }

    record Homesick(VertexId source) implements OwnPrograms.Minimum {
        @Override
        public double generate(double value, double message, Edge edge) {
            return message + (edge.sender().is(source) ? 1 : 2);
        }
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void unknownVerticesAreErrorsAndUnreachableOnesGetTheProgramsValue(Mode mode) {
        try (Layph layph = Layph.builder(line()).mode(mode).build()) {
            Routes distances = layph.routes(Algorithms::shortestPaths);
            assertThat(distances.route("a", "far")).isEqualTo(new Route(Double.POSITIVE_INFINITY, List.of()));
            assertThat(layph.routes(Algorithms::widestPaths).value("c", "a")).isZero();
            assertThat(distances.table(List.of(), List.of(VertexId.of("a")))).isEmpty();
            assertThatThrownBy(() -> distances.value("a", "x"))
                    .isInstanceOf(NoSuchElementException.class)
                    .hasMessage("the graph has no vertex x");
            assertThatThrownBy(() -> layph.apply(
                            UpdateBatch.builder().addEdge("c", "a", -1).build()))
                    .isInstanceOf(RejectedBatchException.class);
            layph.apply(UpdateBatch.builder().removeVertex("b").build());
            assertThatThrownBy(() -> distances.route("b", "a")).isInstanceOf(NoSuchElementException.class);
            distances.close();
            distances.close();
            assertThatThrownBy(() -> distances.value("a", "c"))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("closed");
        }
    }

    @Test
    void programsOfAnotherKindAreRefusedWithTheReason() {
        try (Layph layph = Layph.builder(line()).build()) {
            assertThatThrownBy(() -> layph.routes(Algorithms::personalizedPageRank))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("ppr has no routes: it runs under MF");
            assertThatThrownBy(() -> layph.routes(source -> Algorithms.connectedComponents()))
                    .hasMessageContaining("labels");
            assertThatThrownBy(() -> layph.routes(Homesick::new)).hasMessageContaining("depends on the source");
            assertThatThrownBy(() -> layph.routes(source -> Algorithms.shortestPaths(VertexId.of("a"))))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageContaining("vertex a starts with a message");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void anEdgeThatImprovesAMessageFailsOnlyTheRoutes(Mode mode) {
        try (Layph layph = Layph.builder(line()).mode(mode).build()) {
            Routes routes = layph.routes(source -> new OwnDistance(source, 0));
            Routes hops = layph.routes(Algorithms::breadthFirst);
            BatchReport report =
                    layph.apply(UpdateBatch.builder().addEdge("c", "far", -1).build());
            assertThat(report.failures()).singleElement().asString().contains("OwnDistance has no routes", "-1");
            assertThatThrownBy(() -> routes.value("a", "c")).isInstanceOf(ProgramException.class);
            assertThat(hops.value("a", "far")).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void aProgramThatReadsLabelsAgreesWithItsQueryWhenTheyAllChange(Mode mode) {
        try (Layph layph =
                Layph.builder(grid(12)).mode(mode).maxSubgraphSize(10).build()) {
            Routes routes = layph.routes(Toll::new);
            assertThat(routes.value(5, 143)).isEqualTo(5 + 17 + 138);
            layph.apply(
                    UpdateBatch.builder().addEdge("name", "7").removeVertex(0).build());
            Query query = layph.query(new Toll(VertexId.of(5)));
            query.values()
                    .forEach(row -> assertThat(routes.value(VertexId.of(5), row.vertex()))
                            .isCloseTo(row.value(), withinPercentage(1e-10)));
        }
    }

    @Test
    void autoBuildsLevelsOnceTheGraphHasGrownAndGivesThemUpUnderRandomEdges() {
        int side = 8;
        int size = 8000;
        Heard heard = new Heard();
        try (Layph layph =
                Layph.builder(grid(3)).maxSubgraphSize(60).monitor(heard).build()) {
            Routes routes = layph.routes(Algorithms::breadthFirst);
            assertThat(routes.levels()).isZero();
            UpdateBatch.Builder grown = UpdateBatch.builder();
            LongStream.range(0, 9).forEach(grown::removeVertex);
            grid(side, size).forEachEdge(grown::addEdge);
            assertThat(layph.apply(grown.build()).mode()).isEqualTo(Mode.LAYERED);
            assertThat(routes.levels()).isGreaterThan(1);
            assertThat(routes.value(0, size - 1)).isEqualTo(size / side + side - 2);
            Random random = new Random(2);
            for (int batch = 0; batch < 100 && routes.levels() > 0; batch++) {
                UpdateBatch.Builder scattered = UpdateBatch.builder();
                IntStream.range(0, 50).forEach(edge -> scattered.addEdge(random.nextInt(size), random.nextInt(size)));
                layph.apply(scattered.build());
            }
            assertThat(routes.levels()).isZero();
            assertThat(routes.value(0, size - 1))
                    .isEqualTo(layph.query(Algorithms.breadthFirst(0)).value(size - 1));
            assertThat(heard.notices)
                    .anyMatch(notice -> notice.contains("through levels"))
                    .anyMatch(notice -> notice.contains("from both ends"));
        }
    }

    @Test
    void manyThreadsAskWhileBatchesRun() {
        int side = 30;
        try (Layph layph =
                Layph.builder(grid(side)).mode(Mode.LAYERED).maxSubgraphSize(20).build()) {
            Routes routes = layph.routes(Algorithms::shortestPaths);
            IntStream.range(0, 4000).parallel().forEach(task -> {
                int from = task * 7 % (side * side);
                int to = task * 131 % (side * side);
                if (task % 100 == 0) {
                    layph.apply(
                            UpdateBatch.builder().addEdge(from, to, 2 * side).build());
                }
                int distance = Math.abs(from / side - to / side) + Math.abs(from % side - to % side);
                assertThat(routes.value(from, to)).isEqualTo(distance);
                assertThat(routes.route(from, to).path()).hasSize(distance + 1);
            });
        }
    }

    @Test
    void theNumberOfLevelsIsSavedAndDescribed(@TempDir Path folder) {
        try (Layph layph = Layph.builder(grid(30))
                .mode(Mode.LAYERED)
                .maxSubgraphSize(10)
                .levels(3)
                .build()) {
            layph.save(folder.resolve("state"));
        }
        try (Layph layph = Layph.open(folder.resolve("state"))) {
            List<LayerSummary> levels = layph.layers().levels();
            assertThat(levels)
                    .hasSize(layph.routes(Algorithms::shortestPaths).levels())
                    .hasSize(3);
            assertThat(levels.get(1).vertices()).isEqualTo(levels.get(0).upperVertices());
            assertThat(levels.get(2).upperVertices()).isLessThan(levels.get(1).upperVertices());
        }
    }
}
