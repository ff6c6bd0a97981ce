package org.layph.experiments.internal.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.layph.cli.internal.options.Converters;
import org.layph.cli.internal.terminal.UsageException;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private final RowRunner runner = new RowRunner();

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
        try {
            runner.check();
        } catch (UsageException refusal) {
            progress.println("benchmark: " + refusal.getMessage());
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
                outcome = table.add(row, runner.run(row));
            } catch (RunnerException | RuntimeException failure) {
                outcome = RowRunner.causeOf(failure);
                table.addFailure(row, outcome);
                status = 1;
            }
            progress.println(
                    row.name() + ": " + outcome + ", in " + (System.nanoTime() - start) / 1_000_000_000 + " s");
        }
        if (runner.size() != Inputs.Size.FULL) {
            out.println("With --" + Converters.nameOf(runner.size())
                    + ", these are not the figures that the targets are for.\n");
        }
        table.table().forEach(out::println);
        return status;
    }
}
