package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.layph.cli.internal.Main;
import org.layph.cli.internal.terminal.Terminal;

/** A folder to run services in, in this JVM or in their own. In a command, {@code @name} is a file in the folder. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
abstract class Services {
    static final String SSSP = "serve sssp @graph --source 1 --state @state --port 0 ";

    @TempDir
    Path folder;

    private final List<Run> runs = new ArrayList<>();
    private final List<Process> processes = new ArrayList<>();

    /** A command on a thread of this JVM. */
    final class Run {
        final ByteArrayOutputStream out = new ByteArrayOutputStream();
        final ByteArrayOutputStream err = new ByteArrayOutputStream();
        private final FutureTask<Integer> status;
        private final Thread thread;

        Run(String command) {
            status = new FutureTask<>(() -> Main.execute(
                    new Terminal(InputStream.nullInputStream(), out, err, false),
                    words(command).toArray(String[]::new)));
            thread = new Thread(status);
            runs.add(this);
            thread.start();
        }

        Client client() {
            until(() -> status.isDone() || out.size() > 0);
            assertThat(status.isDone()).as(err.toString()).isFalse();
            return Client.of(out.toString().lines().findFirst().orElseThrow());
        }

        int status() {
            return assertDoesNotThrow(() -> status.get());
        }

        void stop() {
            thread.interrupt();
            assertThat(status()).as(err.toString()).isZero();
        }

        void fails(int expected, String cause) {
            assertThat(status()).as(err.toString()).isEqualTo(expected);
            assertThat(err.toString()).contains(cause).doesNotContain("internal error");
        }
    }

    @BeforeEach
    void writeGraph() throws IOException {
        write("graph", "1 2 4; 2 3 1; 1 3 9; 4 1 2");
    }

    @AfterEach
    void stopAll() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        for (Run run : runs) {
            run.thread.interrupt();
            run.status();
            assertThat(run.err.toString()).doesNotContain("internal error");
        }
    }

    static void until(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            LockSupport.parkNanos(1_000_000);
        }
    }

    void write(String name, String lines) throws IOException {
        Files.writeString(folder.resolve(name), lines.replace("; ", "\n"));
    }

    String read(String name) {
        return assertDoesNotThrow(() -> Files.readString(folder.resolve(name)));
    }

    private List<String> words(String command) {
        return Stream.of(command.strip().split(" +"))
                .map(word -> word.replace("@", folder + "/"))
                .toList();
    }

    Client serve(String command) {
        return new Run(command).client();
    }

    /** Runs a command to its end, and returns its output. */
    String output(String command) {
        Run run = new Run(command);
        assertThat(run.status()).as(run.err.toString()).isZero();
        return run.out.toString(StandardCharsets.UTF_8);
    }

    /** Starts a JVM, after these words if there are any. Its standard error is added to the file {@code errors}. */
    Process spawn(String command, String... before) throws IOException {
        List<String> line = new ArrayList<>(List.of(before));
        line.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        line.addAll(words(command));
        Process process = new ProcessBuilder(line)
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("errors").toFile()))
                .start();
        processes.add(process);
        return process;
    }

    Client clientOf(Process process) throws IOException {
        String line = process.inputReader().readLine();
        assertThat(line).as(read("errors")).isNotNull();
        return Client.of(line);
    }
}
