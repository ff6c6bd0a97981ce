package org.layph.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar, submitted to a real cluster that loses an executor. */
@EnabledOnOs(OS.LINUX)
class ClusterTest {
    private static final int MEGABYTES = 512;

    /** A sum, so that an edge that was added twice or never would change the result. No jar holds its class. */
    private static final String PROGRAM = """
            import org.layph.program.*;

            public class Influence implements VertexProgram {
                public double initialValue(Vertex vertex) { return 0; }
                public double initialMessage(Vertex vertex) { return 1; }
                public double aggregate(double first, double second) { return first + second; }
                public double update(double value, double message) { return value + message; }
                public double generate(double value, double message, Edge edge) { return 0.8 * message / edge.outDegree(); }
            }
            """;

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aKilledExecutorLosesNoUpdateAndRepeatsNone(@TempDir Path folder) throws Exception {
        Path program = Files.writeString(folder.resolve("Influence.java"), PROGRAM);
        List<String> updates = Files.readAllLines(Path.of(Command.UPDATES));
        try (LoopbackCluster cluster = new LoopbackCluster(folder, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")) {
            cluster.start(1, MEGABYTES);
            Process driver = cluster.submit(
                    MEGABYTES,
                    List.of("spark.cores.max=2", "spark.locality.wait=1s"),
                    List.of(
                            LoopbackCluster.JAR,
                            "run",
                            program.toString(),
                            Command.TOWNS,
                            "--spark",
                            "submit",
                            "--parts",
                            "3",
                            "--checkpoints",
                            folder + "/state",
                            "--updates",
                            "-",
                            "--stats",
                            "-",
                            "--verify",
                            "--tolerance",
                            "1e-10"));
            BufferedReader answers = driver.inputReader();
            try (Writer stream = driver.outputWriter()) {
                assertThat(answers.readLine()).as(() -> errorsOf(cluster)).startsWith("{\"batch\":0,");
                // One port for the master, each worker and each executor, and two for the driver: so no web UI.
                assertThat(cluster.listening()).hasSize(7).allMatch(address -> address.contains("0100007F:"));
                for (int batch = 1; batch <= 6; batch++) {
                    stream.write(String.join("\n", updates.subList(50 * (batch - 1), 50 * batch)) + "\ncommit\n");
                    stream.flush();
                    if (batch == 3) {
                        killAnExecutorOnceRecorded(cluster, folder.resolve("state/layph-batch-3"), driver);
                    }
                    assertThat(answers.readLine())
                            .as(() -> errorsOf(cluster))
                            .startsWith("{\"batch\":" + batch + ",\"updates\":50,");
                }
            }
            assertThat(driver.waitFor()).as(errorsOf(cluster)).isZero();
            assertThat(errorsOf(cluster)).contains("Lost executor", "layph: rebuilt ", "layph: verified ");
        }
    }

    /** The batch is then on its way to the executors, or they have just applied it. */
    private static void killAnExecutorOnceRecorded(LoopbackCluster cluster, Path entry, Process driver)
            throws InterruptedException {
        List<ProcessHandle> executors = cluster.executors();
        assertThat(executors).hasSize(2);
        while (!Files.exists(entry) && driver.isAlive()) {
            Thread.sleep(1);
        }
        assertThat(executors.get(0).destroyForcibly()).isTrue();
    }

    private static String errorsOf(LoopbackCluster cluster) {
        try {
            return cluster.errors("driver");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
