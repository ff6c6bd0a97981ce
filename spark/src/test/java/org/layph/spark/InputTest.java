package org.layph.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.BadInputException;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.ReadOptions;
import org.layph.formats.internal.ReadSettings;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.replication.Replication;
import org.layph.spark.internal.division.Division;
import org.layph.spark.internal.driver.Checkpoint;
import org.layph.spark.internal.driver.Journal;
import org.layph.spark.internal.input.EdgeSource;
import org.layph.spark.internal.input.GraphInput;
import org.layph.spark.internal.part.PartSettings;
import org.layph.spark.internal.transport.Storage;

/** Executors that read parts of a file must find the graph that one reader finds in all of it. */
class InputTest {
    @TempDir
    Path folder;

    private static void assertSameGraph(Graph expected, SparkLayph spark) {
        try (Twins twins = new Twins(expected, spark)) {
            assertThat(spark.summary().edges()).isEqualTo(expected.edgeCount());
            SparkQuery rank = twins.query(Algorithms.pageRank(0.85, true));
            Reference.assertAgree(
                    "ranks",
                    LocalSpark.all(rank),
                    twins.queries.keySet().iterator().next().values(),
                    Twins.TOLERANCE);
        }
    }

    /** Long enough to be split. Pairs repeat with other weights, so the order of the lines matters to a simple graph. */
    private static List<String> table() {
        Random random = new Random(5);
        List<String> lines = new ArrayList<>(List.of("\uFEFFcost;to;from"));
        for (int row = 0; row < 4000; row++) {
            int from = random.nextInt(300);
            lines.add((1 + random.nextInt(9)) + ",5;\"Zoë " + (from / 10 * 10 + random.nextInt(12)) + "\";Zoë " + from);
        }
        return lines;
    }

    @Test
    void readsATableInSplitsWithTheUsersOptions() throws IOException {
        Path file = Files.writeString(folder.resolve("edges.csv"), String.join("\r\n", table()));
        ReadOptions options = ReadOptions.builder()
                .weightColumn("cost")
                .simple(true)
                .undirected(true)
                .vertexFile(Files.writeString(folder.resolve("vertices.txt"), "alone\n17\n"))
                .build();
        SparkLayph spark = LocalSpark.builder().read(file.toString(), options);

        assertSameGraph(GraphFiles.read(file, options), spark);
    }

    @Test
    void namesTheLineOfAFaultInALaterSplit() throws IOException {
        List<String> lines = table();
        lines.set(3500, "much;Zoë 1;Zoë 2");
        Path file = Files.write(folder.resolve("edges.csv"), lines);
        ReadOptions options = ReadOptions.builder().weightColumn("cost").build();
        assertThatThrownBy(() -> LocalSpark.builder().read(file.toString(), options))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ":3501: ");
        assertThatThrownBy(() -> LocalSpark.builder().read(folder + "/absent.txt"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no such file");
    }

    @Test
    void readsAFolderWithCompressedAndEmptyFiles() throws IOException {
        GraphFiles.write(Graph.builder().addEdge(1, 2, 3).addVertex(9).build(), folder.resolve("part-0.gz"));
        Files.writeString(folder.resolve("part-1"), "2 3 1\n3 1 2\n1 3 5\n");
        Files.writeString(folder.resolve("part-2"), "");
        Files.writeString(folder.resolve("_SUCCESS"), "not edges");
        assertSameGraph(
                Graph.builder()
                        .addEdge(1, 2, 3)
                        .addVertex(9)
                        .addEdge(2, 3, 1)
                        .addEdge(3, 1, 2)
                        .addEdge(1, 3, 5)
                        .build(),
                LocalSpark.builder().read(folder.toString()));
    }

    @Test
    void readsDirectionsAndDeclaredVerticesAsOneMachineDoes() throws IOException {
        for (String text : List.of(
                "source,target,cost,reverse_cost\n1,2,5,-1\n3,2,4,6\n",
                "source,target,directed\n1,2,no\n3,2,yes\n4,NA,yes\n",
                "% sym unweighted\n% 2 5 5\n1 2\n2 3\n")) {
            Path file = Files.writeString(Files.createTempFile(folder, "edges", ".txt"), text);
            assertSameGraph(GraphFiles.read(file), LocalSpark.builder().read(file.toString()));
        }
    }

    @Test
    void readsParquetAndRefusesBadRows() {
        StructType schema =
                new StructType().add("src", "string").add("dst", "int").add("weight", "float");
        Dataset<Row> edges = LocalSpark.SESSION.createDataFrame(
                List.of(
                        RowFactory.create("a", 1, 2f),
                        RowFactory.create("1", 2, null),
                        RowFactory.create("a", 2, 5f),
                        RowFactory.create("b", null, null)),
                schema);
        edges.write().parquet(folder + "/edges");
        assertSameGraph(
                Graph.builder()
                        .addEdge("a", "1", 2)
                        .addEdge(1, 2)
                        .addEdge("a", "2", 5)
                        .addVertex("b")
                        .build(),
                LocalSpark.builder().read(folder + "/edges"));
        assertSameGraph(
                Graph.builder().addEdge("a", "1", 2).addEdge("a", "2", 5).build(),
                LocalSpark.builder().of(edges.where("src = 'a'").withColumnRenamed("weight", "length")));
        assertThatThrownBy(() -> LocalSpark.builder().of(edges.drop("dst")))
                .hasMessageContaining("no column is called target or dst");
        assertThatThrownBy(() -> LocalSpark.builder()
                        .of(
                                edges,
                                ReadOptions.builder()
                                        .sourceColumn("dst")
                                        .targetColumn("src")
                                        .build()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lacks a vertex");
    }

    @Test
    void growsAGraphFromNothing() throws IOException {
        Path file = Files.createFile(folder.resolve("empty.txt"));
        try (Twins twins =
                new Twins(Graph.builder().build(), LocalSpark.builder().read(file.toString()))) {
            SparkQuery rank = twins.query(Algorithms.pageRank());
            assertThat(LocalSpark.all(rank)).isEmpty();
            twins.apply(UpdateBatch.builder().build());
            twins.apply(UpdateBatch.builder()
                    .addEdge("a", "b")
                    .addEdge(1, 2)
                    .addEdge("b", "1")
                    .addVertex(7)
                    .build());
            twins.assertAgree("of a new graph");
            assertThat(rank.values().collectAsList())
                    .extracting(row -> row.getString(0))
                    .containsExactlyInAnyOrder("1", "2", "7", "a", "b");
            twins.apply(UpdateBatch.builder()
                    .removeVertex("a")
                    .removeVertex("b")
                    .removeVertex(1)
                    .removeVertex(2)
                    .removeVertex(7)
                    .build());
            assertThat(LocalSpark.all(rank)).isEmpty();
        }
    }

    /** With so little room on the driver, clusters are contracted more than once. */
    @Test
    void dividesLevelByLevelAndKeepsCommunitiesTogether() {
        Graph graph =
                GraphGenerator.communities(4000).communitySize(20).mixing(0.005).build();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext());
        Storage storage = Storage.at(folder + "/state", Configuration::new);
        EdgeSource source = GraphInput.open(
                LocalSpark.SESSION,
                LocalSpark.write(graph, folder),
                ReadSettings.of(ReadOptions.DEFAULT),
                storage.hadoop(),
                Monitor.SILENT);
        List<String> files = new Division(context, new Division.MemoryLimits(400, 15_000), Monitor.SILENT)
                .write(source, new PartSettings(storage, 100, Replication.COVER), 0, true, false);
        Journal.begin(storage, new Checkpoint(0, Checkpoint.NO_MICRO_BATCH, true, false, files));
        SparkLayph spark = LocalSpark.builder().checkpoints(storage.root()).resume();
        assertThat(spark.summary().parts()).isEqualTo(3);
        assertThat(spark.summary().upperVertices()).isLessThan(400);
        assertSameGraph(graph, spark);
    }
}
