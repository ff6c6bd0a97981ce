package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen rows, in JVMs of their own. A missed target is a result; only a failed row sets the exit status. */
@Command(
        name = "benchmark",
        sortOptions = false,
        description = "Runs benchmarks, and prints each figure beside its target.",
        footer = {"", "  benchmark pagerank sssp-16", "  benchmark --repeats 1 'auto-cnr-.*'"})
public final class Benchmarks implements Callable<Integer> {
    @Parameters(paramLabel = "ROW", description = "A regular expression for whole names of rows. Default: every row.")
    private List<Pattern> filters = new ArrayList<>();

    @Option(names = "--list", description = "List the rows, and run none.")
    private boolean list;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description =
                    "How often each side runs, in the rows that start a fresh JVM for it. The median counts. Default: 3.")
    private int repeats = 3;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long service-level runs, each time. Default: 600.")
    private long seconds = 600;

    @Option(names = "--quick", description = "A quarter of the batches, for a first look.")
    private boolean quick;

    @Option(names = "--tiny", description = "Small generated graphs, only to see that a row runs.")
    private boolean tiny;

    @Option(names = "--data", paramLabel = "FOLDER", description = "The real graphs. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of(System.getProperty("layph.data", "data")).normalize();

    @Option(names = "--layph", paramLabel = "SCRIPT", description = "The command to measure. Default: this checkout's.")
    private Path layph = Path.of(System.getProperty("layph.command", "layph"));

    @Option(names = "--jvm", paramLabel = "OPTION", description = "One more option for the measured JVM.")
    private List<String> jvmOptions = new ArrayList<>();

    @Option(names = "--verbose", description = "Show what JMH and its JVM print.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final PrintStream out;
    private final PrintStream progress;

    Benchmarks(PrintStream out, PrintStream progress) {
        this.out = out;
        this.progress = progress;
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks(System.out, System.err)).execute(arguments));
    }

    @Override
    public Integer call() {
        if (repeats < 1) {
            progress.println("benchmark: --repeats must be at least 1, not " + repeats);
            return 2;
        }
        for (Pattern filter : filters) {
            if (BenchmarkRows.all().stream().map(Row::name).noneMatch(filter.asMatchPredicate())) {
                progress.println("benchmark: no row is called '" + filter + "'; see --list");
                return 2;
            }
        }
        List<Row> rows = BenchmarkRows.all().stream()
                .filter(row -> filters.isEmpty()
                        || filters.stream()
                                .anyMatch(filter -> filter.matcher(row.name()).matches()))
                .toList();
        if (list) {
            rows.forEach(row -> out.printf("%-36s %s%n", row.name(), row.work()));
            return 0;
        }
        FigureTable table = new FigureTable();
        int status = 0;
        for (Row row : rows) {
            long start = System.nanoTime();
            String outcome;
            try {
                outcome = table.add(row, row.fresh() ? repeat(row) : measure(row));
            } catch (RunnerException | RuntimeException failure) {
                outcome = causeOf(failure);
                table.addFailure(row, outcome);
                status = 1;
            }
            progress.println(
                    row.name() + ": " + outcome + ", in " + (System.nanoTime() - start) / 1_000_000_000 + " s");
        }
        if (size() != Inputs.Size.FULL) {
            out.println(
                    "With --" + (tiny ? "tiny" : "quick") + ", these are not the figures that the targets are for.\n");
        }
        table.table().forEach(out::println);
        return status;
    }

    private Inputs.Size size() {
        return tiny ? Inputs.Size.TINY : quick ? Inputs.Size.QUICK : Inputs.Size.FULL;
    }

    private List<double[]> repeat(Row row) {
        try (Measurement measurement = row.measurement()
                .apply(new Inputs(
                        data, size(), repeats, new Launcher(layph, jvmOptions), Duration.ofSeconds(seconds)))) {
            List<double[]> turns =
                    IntStream.range(0, repeats).mapToObj(measurement::turn).toList();
            measurement.check();
            return turns;
        }
    }

    private List<double[]> measure(Row row) throws RunnerException {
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
    private static String causeOf(Throwable failure) {
        if (failure.getSuppressed().length > 0) {
            return String.valueOf(failure.getSuppressed()[0]);
        }
        return failure.getCause() == null ? failure.toString() : causeOf(failure.getCause());
    }
}
