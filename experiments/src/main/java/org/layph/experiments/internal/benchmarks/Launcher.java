package org.layph.experiments.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Starts the JVMs of the benchmarks that measure a cold start.
 *
 * @param layph the script that starts the command, with the JVM options that users get
 * @param jvmOptions further options for every JVM
 */
record Launcher(Path layph, List<String> jvmOptions) {
    /** The JVM options that the {@code layph} script sets, for the JVMs that are started without the script. */
    static final List<String> USUAL_OPTIONS =
            List.of("-XX:+UseParallelGC", "-XX:NewRatio=8", "-XX:MaxRAMPercentage=75");

    static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /**
     * Runs the command and discards its output. Returns the seconds that it took, or infinity if it passed the limit.
     */
    double runCommand(List<String> arguments, List<String> options, double limitSeconds) {
        List<String> words = new ArrayList<>(List.of(layph.toString()));
        words.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(words).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        command.environment().put("JAVA_OPTS", String.join(" ", options) + " " + String.join(" ", jvmOptions));
        return run(command, limitSeconds);
    }

    /** Runs a class of this JVM's class path, and returns the lines that it printed. */
    List<String> runClass(Class<?> main, List<String> arguments, List<String> options) {
        List<String> words = Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        USUAL_OPTIONS,
                        List.of("-Xlog:disable"),
                        options,
                        jvmOptions,
                        List.of("-cp", System.getProperty("java.class.path"), main.getName()),
                        arguments)
                .flatMap(List::stream)
                .toList();
        try (TemporaryFile output = new TemporaryFile()) {
            run(new ProcessBuilder(words).redirectOutput(output.path().toFile()), NO_LIMIT);
            return output.lines();
        }
    }

    private static double run(ProcessBuilder command, double limitSeconds) {
        try (TemporaryFile errors = new TemporaryFile()) {
            long start = System.nanoTime();
            Process process = command.redirectError(errors.path().toFile()).start();
            try {
                if (!process.waitFor((long) (limitSeconds * 1e9), TimeUnit.NANOSECONDS)) {
                    return Double.POSITIVE_INFINITY;
                }
                double seconds = (double) (System.nanoTime() - start) / 1e9;
                if (process.exitValue() != 0) {
                    List<String> said = errors.lines().stream()
                            .filter(line -> !line.startsWith("\t"))
                            .toList();
                    throw new IllegalStateException("status " + process.exitValue() + ": " + String.join("; ", said));
                }
                return seconds;
            } finally {
                // The next side must not start while this one still holds a processor.
                process.destroyForcibly().waitFor();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while a side was running");
        }
    }
}
