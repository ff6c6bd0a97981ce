package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.formats.HeapTooSmallException;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Edge;
import org.layph.program.ProgramException;
import org.layph.program.Vertex;
import org.layph.program.VertexProgram;

/** Users' own programs, the reading of results, and what is refused. */
class ProgramsTest {
    @TempDir
    static Path folder;

    private static Twins twins;

    /** Not Serializable, and its edges depend on their ends. */
    static final class Detour implements VertexProgram {
        private final VertexId start;
        private final VertexId closed;

        Detour(VertexId start, VertexId closed) {
            this.start = start;
            this.closed = closed;
        }

        @Override
        public double initialValue(Vertex vertex) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(start) ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public double aggregate(double first, double second) {
            return Math.min(first, second);
        }

        @Override
        public double update(double value, double message) {
            return Math.min(value, message);
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return message + (edge.receiver().is(closed) ? 100 : 1);
        }
    }

    /** A sum with seeds of both signs, whose messages go both ways. */
    record Heat(VertexId cold) implements VertexProgram {
        @Override
        public double initialValue(Vertex vertex) {
            return 0;
        }

        @Override
        public double initialMessage(Vertex vertex) {
            return vertex.is(cold) ? -300 : 1;
        }

        @Override
        public double aggregate(double first, double second) {
            return first + second;
        }

        @Override
        public double update(double value, double message) {
            return value + message;
        }

        @Override
        public double generate(double value, double message, Edge edge) {
            return 0.7 * message / edge.outDegree();
        }

        @Override
        public boolean ignoresDirection() {
            return true;
        }
    }

    @BeforeAll
    static void load() {
        Graph graph = Samples.graph();
        twins = new Twins(graph, LocalSpark.builder().parts(3).strict(true).read(LocalSpark.write(graph, folder)));
    }

    @AfterEach
    void closeQueries() {
        twins.queries.forEach((single, spark) -> {
            single.close();
            spark.close();
        });
        twins.queries.clear();
    }

    @AfterAll
    static void close() {
        twins.close();
    }

    private static void applySome() {
        Samples.batches(twins.single.graph().copy(), 2).forEach(twins::apply);
    }

    @Test
    void runsProgramsThatAreNotSerializable() {
        twins.query(new Detour(VertexId.of(0), VertexId.of(3)));
        twins.query(new Heat(VertexId.of(5)));
        applySome();
        twins.assertAgree("of one's own");
    }

    @Test
    void givesResultsInEveryForm() {
        SparkQuery distance = twins.query(Algorithms.breadthFirst(0));
        Query expected = twins.queries.keySet().iterator().next();
        assertThat(distance.top(40)).isEqualTo(expected.top(40));
        assertThat(distance.top(0)).isEmpty();
        VertexId last = expected.values().get(expected.values().size() - 1).vertex();
        assertThat(distance.value(last)).isEqualTo(expected.value(last));
        assertThatThrownBy(() -> distance.value("nobody")).isInstanceOf(NoSuchElementException.class);

        List<VertexValue> before = expected.values();
        Dataset<Row> rows = distance.values();
        applySome();
        assertThat(rows.collectAsList().stream()
                        .map(row -> new VertexValue(VertexId.of(row.getLong(0)), row.getDouble(1))))
                .containsExactlyInAnyOrderElementsOf(before);
        assertThat(LocalSpark.all(distance)).isEqualTo(expected.values()).isNotEqualTo(before);
        distance.close();
        assertThatThrownBy(() -> distance.top(1)).hasMessage("the query is closed");
    }

    @Test
    void aSmallBatchTakesThreeJobsAtMost() {
        twins.query(Algorithms.shortestPaths(0));
        SparkReport report = twins.apply(UpdateBatch.builder().setEdge(0, 1, 2).build());
        assertThat(report.jobs()).isBetween(2L, 3L);
        assertThat(report.bytesMoved())
                .isLessThan(
                        twins.queries.values().iterator().next().firstReport().bytesMoved());
    }

    @Test
    void aRejectedBatchChangesNothing() {
        twins.query(Algorithms.shortestPaths(0));
        twins.query(Algorithms.connectedComponents());
        long batches = twins.spark.batches();
        Map<String, UnaryOperator<UpdateBatch.Builder>> faults = Map.of(
                "it is absent", batch -> batch.removeEdge(0, 4242),
                "at least 0", batch -> batch.addEdge(1, 2, -1),
                "features", batch -> batch.setFeatures(VertexId.of(1), 1));
        faults.forEach((cause, fault) -> assertThatThrownBy(() -> twins.spark.apply(
                        fault.apply(UpdateBatch.builder().addEdge(0, 599, 0)).build()))
                .isInstanceOf(RejectedBatchException.class)
                .hasMessageContainingAll("update 2", cause));
        assertThat(twins.spark.batches()).isEqualTo(batches);
        twins.assertAgree("after rejections");
    }

    @Test
    void aProgramThatCannotRunIsToldWhyAndHarmsNoOther() {
        twins.query(Algorithms.pageRank());
        assertThatThrownBy(() -> twins.spark.query(Algorithms.labelPropagation(3)))
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("cdlp cannot run on Spark", "layered");
        assertThatThrownBy(() -> twins.spark.query(Algorithms.mostProbablePaths(0)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("has weight");
        assertThatThrownBy(() -> twins.spark.query(Algorithms.reversed(Algorithms.katz())))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("cannot choose its alpha on Spark");
        assertThatThrownBy(() -> twins.spark.query(Algorithms.katz(2)))
                .isInstanceOf(ProgramException.class)
                .hasMessageStartingWith("katz failed");

        SparkQuery katz = twins.spark.query(Algorithms.katz(0.05));
        UpdateBatch.Builder loops = UpdateBatch.builder();
        IntStream.range(0, 25).forEach(copy -> loops.addEdge(7, 7));
        twins.single.apply(loops.build());
        assertThat(twins.spark.apply(loops.build()).failures())
                .singleElement()
                .asString()
                .contains("katz failed");
        assertThatThrownBy(() -> katz.value(7)).isInstanceOf(ProgramException.class);
        twins.apply(UpdateBatch.builder().setEdge(7, 7, 1).build());
        twins.assertAgree("beside failures");
    }

    @Test
    void refusesAnUpperLayerThatTheDriverHasNoRoomFor() {
        try (SparkLayph cramped =
                LocalSpark.builder().upperLayerLimit(1000).read(LocalSpark.write(Samples.graph(), folder))) {
            assertThatThrownBy(() -> cramped.query(Algorithms.pageRank()))
                    .isInstanceOf(HeapTooSmallException.class)
                    .hasMessageMatching(
                            "the upper layer does not fit the driver: its \\d+ hosts and [\\d,]+ edges need about 1 MB.*spark.driver.memory.*");
        }
    }
}
