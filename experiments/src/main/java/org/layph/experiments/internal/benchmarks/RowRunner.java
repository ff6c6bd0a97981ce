package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.cli.internal.terminal.UsageException;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Option;

/** Measures a row in JVMs of its own, under the options that all benchmark commands share. */
public final class RowRunner {
    @Option(names = "--data", paramLabel = "FOLDER", description = "The real graphs. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of(System.getProperty("layph.data", "data")).normalize();

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description =
                    "How often each side runs, in the rows that start a fresh JVM for it. The median counts. Default: 3.")
    private int repeats = 3;

    @Option(names = "--seconds", paramLabel = "N", description = "How long service-level runs. Default: 600.")
    private long seconds = 600;

    @Option(names = "--quick", description = "A quarter of the batches, for a first look.")
    private boolean quick;

    @Option(names = "--tiny", description = "Small generated graphs, only to see that a row runs.")
    private boolean tiny;

    @Option(names = "--layph", paramLabel = "SCRIPT", description = "The command to measure. Default: this checkout's.")
    private Path layph = Path.of(System.getProperty("layph.command", "layph"));

    @Option(names = "--jvm", paramLabel = "OPTION", description = "One more option for the measured JVM.")
    private List<String> jvmOptions = new ArrayList<>();

    @Option(names = "--verbose", description = "Show what JMH and its JVM print.")
    private boolean verbose;

    /** Throws a {@link UsageException} for an option that is out of range. */
    public void check() {
        UsageException.require(repeats >= 1, "--repeats must be at least 1, not " + repeats);
    }

    public Path data() {
        return data;
    }

    public Inputs.Size size() {
        return tiny ? Inputs.Size.TINY : quick ? Inputs.Size.QUICK : Inputs.Size.FULL;
    }

    /** The options that change a figure, in words. */
    public String settings() {
        return (tiny ? "small generated graphs, " : quick ? "a quarter of the batches, " : "")
                + (repeats == 1 ? "one run" : "the median of " + repeats + " runs")
                + (jvmOptions.isEmpty() ? "" : ", " + String.join(" ", jvmOptions));
    }

    /** Returns the readings of each turn. */
    public List<double[]> run(Row row) throws RunnerException {
        return row.fresh() ? repeat(row) : underJmh(row);
    }

    private List<double[]> repeat(Row row) {
        int turns = row.turns() == 0 ? repeats : row.turns();
        try (Measurement measurement = row.measurement()
                .apply(new Inputs(data, size(), turns, new Launcher(layph, jvmOptions), Duration.ofSeconds(seconds)))) {
            List<double[]> readings =
                    IntStream.range(0, turns).mapToObj(measurement::turn).toList();
            measurement.check();
            return readings;
        }
    }

    private List<double[]> underJmh(Row row) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
                        .include(TurnBenchmark.class.getName())
                        .param("row", row.name())
                        .param("size", size().name())
                        .param("data", data.toString())
                        .warmupIterations(tiny ? 0 : row.warmUps())
                        .measurementIterations(tiny ? Math.min(2, row.turns()) : row.turns())
                        .forks(1)
                        .jvmArgs(Stream.of(Launcher.USUAL_OPTIONS, row.jvmOptions(), jvmOptions)
                                .flatMap(List::stream)
                                .toArray(String[]::new))
                        .timeout(TimeValue.hours(2))
                        .shouldFailOnError(true)
                        .verbosity(verbose ? VerboseMode.NORMAL : VerboseMode.SILENT)
                        .build())
                .runSingle();
        return result.getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .map(turn -> readingsOf(turn, row.readings().size()))
                .toList();
    }

    private static double[] readingsOf(IterationResult turn, int count) {
        return IntStream.range(0, count)
                .mapToDouble(index -> requireNonNull(turn.getSecondaryResults().get(Readings.nameOf(index)))
                        .getScore())
                .toArray();
    }

    /** Describes a failure. JMH attaches an exception from the forked JVM to its own as a suppressed exception. */
    public static String causeOf(Throwable failure) {
        if (failure.getSuppressed().length > 0) {
            return String.valueOf(failure.getSuppressed()[0]);
        }
        return failure.getCause() == null ? failure.toString() : causeOf(failure.getCause());
    }
}
