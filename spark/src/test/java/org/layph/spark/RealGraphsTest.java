package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;

/** A road network and a web crawl, under updates of every kind. */
@Tag("newest-spark")
class RealGraphsTest {
    @TempDir
    Path folder;

    @Test
    void keepsDistancesOnTheBayRoads() {
        Path file = data("road/USA-road-d.BAY.gr.gz");
        try (Twins twins =
                new Twins(GraphFiles.read(file), LocalSpark.builder().parts(4).read(file.toString()))) {
            SparkQuery distance = follow(twins, Algorithms.shortestPaths(1), 0);
            Reference.assertAgree(
                    "distances", LocalSpark.all(distance), new Reference(twins.single.graph()).dijkstra(1), 0);
        }
    }

    /** The ids are shuffled, so only the structure tells which vertices belong together. */
    @Test
    void keepsRanksOnTheCrawl() {
        Graph crawl = GraphFiles.read(data("web/cnr-2000.graph"));
        GraphBuilder shuffled = Graph.builder();
        crawl.forEachEdge((source, target, weight) -> shuffled.addEdge(scramble(source), scramble(target)));
        Graph graph = shuffled.build();
        try (Twins twins = new Twins(graph, LocalSpark.builder().parts(4).read(LocalSpark.write(graph, folder)))) {
            assertThat(twins.spark.summary().upperVertices()).isLessThan(graph.vertexCount() / 8);
            SparkQuery rank = follow(twins, Algorithms.pageRank(), Twins.TOLERANCE);
            Reference.assertAgree(
                    "ranks", LocalSpark.all(rank), new Reference(twins.single.graph()).pageRank(), Twins.TOLERANCE);
        }
    }

    private static SparkQuery follow(Twins twins, Program program, double tolerance) {
        SparkQuery query = twins.spark.query(program);
        BatchSource batches = UpdateGenerator.of(twins.single.graph().copy())
                .count(3000)
                .batchSize(1000)
                .weightChanges(0.2)
                .vertexChanges(0.1)
                .locality(0.5)
                .batches();
        Stream.generate(batches::next).takeWhile(Optional::isPresent).forEach(batch -> twins.apply(batch.get()));
        Reference.assertAgree(
                program.name(),
                LocalSpark.all(query),
                twins.single.query(program).values(),
                tolerance);
        return query;
    }

    private static long scramble(VertexId id) {
        return id.number() * 2_654_435_761L % 1_000_000_007;
    }

    private static Path data(String name) {
        Path file = Path.of(System.getProperty("layph.data", "")).resolve(name);
        assumeTrue(Files.exists(file), "needs " + name);
        return file;
    }
}
