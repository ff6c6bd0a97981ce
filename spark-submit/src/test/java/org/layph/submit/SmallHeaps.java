package org.layph.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.VertexValue;
import org.layph.cli.internal.Main;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** Shows a graph that does not fit a heap run on a cluster in which every JVM has that heap. See scripts/spark-benchmark. */
final class SmallHeaps {
    private static final int MEGABYTES = 512;
    private static final int EXECUTORS_EACH = 5;
    private static final int VERTICES = 2_000_000;

    private SmallHeaps() {}

    /** Takes a folder to work in. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Path edges = folder.resolve("edges.txt");
        Path updates = folder.resolve("updates.txt");
        List<VertexValue> expected = prepare(edges, updates);
        List<String> run = List.of(
                "run",
                "sssp",
                edges.toString(),
                "--source",
                "0",
                "--updates",
                updates.toString(),
                "--output",
                folder + "/result.tsv");
        try (LoopbackCluster cluster = new LoopbackCluster(folder, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")) {
            Process alone = cluster.java(
                    "alone",
                    MEGABYTES,
                    LoopbackCluster.JAR,
                    Main.class.getName(),
                    Stream.concat(run.stream(), Stream.of("--mode", "flat")).toList());
            assertThat(alone.waitFor()).isEqualTo(1);
            System.out.printf(
                    "One JVM of %d MB, without layers: %s%n",
                    MEGABYTES, cluster.errors("alone").lines().reduce("", (earlier, last) -> last));

            cluster.start(EXECUTORS_EACH, MEGABYTES);
            List<String> submitted = new ArrayList<>(List.of(LoopbackCluster.JAR));
            submitted.addAll(run);
            submitted.addAll(List.of("--spark", "submit", "--checkpoints", folder + "/state", "--stats", "-"));
            // Spark sets 300 MB of any heap aside, so its usual share of the rest would leave little of this one.
            Process driver = cluster.submit(
                    MEGABYTES,
                    List.of("spark.cores.max=" + 2 * EXECUTORS_EACH, "spark.memory.fraction=0.9"),
                    submitted);
            driver.inputReader().lines().forEach(System.out::println);
            assertThat(driver.waitFor()).as(cluster.errors("driver")).isZero();
            cluster.errors("driver")
                    .lines()
                    .filter(line -> line.startsWith("layph: "))
                    .forEach(System.out::println);
        }
        try (Stream<String> lines = Files.lines(folder.resolve("result.tsv"))) {
            List<VertexValue> found = lines.map(line -> line.split("\t"))
                    .map(row -> new VertexValue(VertexId.of(row[0]), Double.parseDouble(row[1])))
                    .toList();
            assertThat(found.equals(expected)).as("the same distances").isTrue();
        }
        System.out.printf(
                "A driver and %d executors of %d MB: all %,d distances, %,d of them finite, equal those of one large JVM.%n",
                2 * EXECUTORS_EACH,
                MEGABYTES,
                expected.size(),
                expected.stream()
                        .mapToDouble(VertexValue::value)
                        .filter(Double::isFinite)
                        .count());
    }

    /** Writes the graph and its updates, and returns the distances after them. */
    private static List<VertexValue> prepare(Path edges, Path updates) {
        Graph graph = GraphGenerator.communities(VERTICES)
                .averageDegree(12)
                .communitySize(30)
                .mixing(0.005)
                .weights(1, 100)
                .build();
        System.out.printf(
                "A %s, which takes %d MB by itself.%n",
                graph, GraphStore.of(graph).bytes() >> 20);
        GraphFiles.write(graph, edges);
        UpdateFiles.write(
                UpdateGenerator.of(graph)
                        .count(3000)
                        .batchSize(1000)
                        .weightChanges(0.2)
                        .vertexChanges(0.1)
                        .batches(),
                updates);
        try (Layph layph = Layph.builder(graph).mode(Mode.FLAT).build();
                BatchSource batches = UpdateFiles.open(updates)) {
            Stream.generate(batches::next).takeWhile(Optional::isPresent).forEach(batch -> layph.apply(batch.get()));
            return layph.query(Algorithms.shortestPaths(0)).values();
        }
    }
}
