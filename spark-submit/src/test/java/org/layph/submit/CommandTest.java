package org.layph.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.Layph;
import org.layph.formats.GraphFiles;
import org.layph.graph.UpdateBatch;
import org.layph.spark.SparkLayph;

/** {@code --spark} changes where a command runs, and not what it prints. */
class CommandTest {
    private static final List<String> SPARK = List.of("--spark", "local[2]");

    @TempDir
    Path folder;

    @Test
    void printsTheResultAndTheChangesOfOneMachine() throws IOException {
        Path updates = folder.resolve("updates.txt");
        Files.writeString(
                updates, Files.readString(Path.of(Command.UPDATES)) + "commit\nd 999\nd 5\na 0 zed 3\nd 1 4242\n");
        List<Object> command =
                List.of("run", "sssp", Command.TOWNS, "--source", "0,48", "--updates", updates, "--changes");
        Command single = Command.run(command, folder.resolve("single.csv"));
        Command spark = Command.run(
                command, folder.resolve("spark.csv"), SPARK, "--verify", "--stats", folder.resolve("stats"));
        assertThat(spark.result()).isEqualTo(single.result()).contains("zed\t3\t");
        assertThat(folder.resolve("spark.csv")).hasSameTextualContentAs(folder.resolve("single.csv"));
        assertThat(spark.err()).contains("1 deletion of something absent", "no difference");
        assertThat(Files.readAllLines(folder.resolve("stats")))
                .hasSize(3)
                .allMatch(line -> line.contains("\"bytesMoved\":"));
        SparkConf settings = SparkSession.active().sparkContext().getConf();
        assertThat(settings.get("spark.driver.host")).isEqualTo("127.0.0.1");
        assertThat(SparkSession.active().sparkContext().uiWebUrl().isEmpty()).isTrue();
    }

    @Test
    void shipsAReversedProgramOfTheUser() throws IOException {
        Path graph = Files.writeString(folder.resolve("graph.txt"), "1 2 1\n2 3 1\n3 4 1\n");
        Path program = Path.of(Command.TOWNS).resolveSibling("Toll.java");
        Command spark = Command.run("run", program, graph, "--source", 3, "--reverse", "--verify", SPARK);
        assertThat(spark.result().lines()).containsExactly("1\t12", "2\t6", "3\t0", "4\tInfinity");
    }

    @Test
    void resumesAStreamWhereABadLineStoppedIt() throws IOException {
        Path updates = Files.writeString(folder.resolve("updates.txt"), "d 0\na 2000 1\nnonsense\n");
        List<Object> command =
                List.of("run", "wcc", Command.TOWNS, "--updates", updates, "--batch-size", 1, "--top", 5);
        List<Object> state = List.of("--checkpoints", folder.resolve("state"));
        Command.run(command, SPARK, state).isRefusedWith("updates.txt:3: ");
        Command.run(command, SPARK, state).isRefusedWith("add --resume");

        Files.writeString(updates, "d 0\na 2001 1\nd 1\n");
        Command.run(command, SPARK, state, "--resume").isRefusedWith("does not start with the 2 batches");

        Files.writeString(updates, "d 0\na 2000 1\nd 1\n");
        Command resumed = Command.run(command, SPARK, state, "--resume", "--verify");
        assertThat(resumed.result()).isEqualTo(Command.run(command).result());
        assertThat(resumed.err()).contains("passed over 2 batches");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cdlp --spark local | cdlp cannot run on Spark",
                "katz --alpha auto --spark local | cannot choose its alpha on Spark",
                "pagerank --spark local --mode flat | only in layered mode",
                "pagerank --spark local --threads 2 | does not use --threads",
                "pagerank --spark local --resume | --resume needs --checkpoints",
                "pagerank --parts 2 | --parts needs --spark",
                "pagerank --spark locl | not 'locl'",
                "pagerank --spark submit | only under spark-submit"
            })
    void refusesBeforeSparkStarts(String arguments, String message) {
        List<String> words = List.of(arguments.split(" "));
        Command.run("run", words.get(0), Command.TOWNS, words.subList(1, words.size()))
                .isRefusedWith(message);
    }

    @Test
    void theStreamingExampleAppliesAReplayedMicroBatchOnce() throws Exception {
        Path arrivals = Files.createDirectory(folder.resolve("arrivals"));
        String state = folder.resolve("state").toString();
        String[] arguments = {Command.TOWNS, arrivals.toString(), state, "once"};
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", LoopbackCluster.HOST)
                .getOrCreate();
        Files.writeString(arrivals.resolve("first"), "a 1 2\na 1 500\nd 3\n");
        StreamingRanks.main(arguments);

        // As if the driver had died after Layph recorded the batch, and before Spark did.
        Files.delete(Path.of(state, "stream/commits/0"));
        Files.deleteIfExists(Path.of(state, "stream/commits/.0.crc"));
        Files.writeString(arrivals.resolve("second"), "a 3 1\n");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            StreamingRanks.main(arguments);
        } finally {
            System.setOut(out);
        }

        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("micro-batch 0 (a replay): ", "micro-batch 1: ");
        try (SparkLayph layph =
                        SparkLayph.builder(spark).checkpoints(state + "/layph").resume();
                Layph single =
                        Layph.builder(GraphFiles.read(Path.of(Command.TOWNS))).build()) {
            single.apply(UpdateBatch.builder()
                    .addEdge(1, 2)
                    .addEdge(1, 500)
                    .removeVertex(3)
                    .addEdge(3, 1)
                    .build());
            assertThat(layph.batches()).isEqualTo(2);
            assertThat(layph.summary().edges()).isEqualTo(single.graph().edgeCount());
        }
    }
}
