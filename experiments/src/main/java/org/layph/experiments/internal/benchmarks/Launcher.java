package org.layph.experiments.internal.benchmarks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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

    /** Runs the command and discards its output. Returns the seconds that it took, or infinity if it passed the limit. */
    double runCommand(List<String> arguments, List<String> options, double limitSeconds) {
        return run(
                command(arguments, options).redirectOutput(ProcessBuilder.Redirect.DISCARD),
                limitSeconds,
                process -> {});
    }

    /** Works as {@link #runCommand} does, but writes the command's output to a file. */
    double runInto(Path output, List<String> arguments, double limitSeconds) {
        return run(command(arguments, List.of()).redirectOutput(output.toFile()), limitSeconds, process -> {});
    }

    /** Runs the command, and returns the {@link System#nanoTime} at which each line of its output came. */
    long[] timeLines(List<String> arguments) {
        LongList times = new LongArrayList();
        run(
                command(arguments, List.of()),
                NO_LIMIT,
                process -> process.inputReader(StandardCharsets.UTF_8)
                        .lines()
                        .forEach(line -> times.add(System.nanoTime())));
        return times.toLongArray();
    }

    ProcessBuilder command(List<String> arguments, List<String> options) {
        List<String> words = new ArrayList<>(List.of(layph.toString()));
        words.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("JAVA_OPTS", String.join(" ", options) + " " + String.join(" ", jvmOptions));
        return command;
    }

    /** Runs any program, and returns the lines that it printed. */
    static List<String> outputOf(List<String> words) {
        try (TemporaryFile output = new TemporaryFile()) {
            run(new ProcessBuilder(words).redirectOutput(output.path().toFile()), NO_LIMIT, process -> {});
            return output.lines();
        }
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
        return outputOf(words);
    }

    private static double run(ProcessBuilder command, double limitSeconds, Consumer<Process> reader) {
        try (TemporaryFile errors = new TemporaryFile()) {
            long start = System.nanoTime();
            Process process = command.redirectError(errors.path().toFile()).start();
            try {
                reader.accept(process);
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
