package org.layph.experiments.internal.benchmarks.manual;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.experiments.internal.benchmarks.Inputs;
import org.layph.experiments.internal.benchmarks.RowRunner;
import org.layph.experiments.internal.sweep.FinishedTrials;
import org.layph.experiments.internal.work.Machine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the rows of the chosen sections. A row that fails sets the exit status, and does not stop the others. */
@Command(
        name = "report",
        sortOptions = false,
        description = {
            "Measures the figures of the manual, and writes report.html and figures.md.",
            "An interrupted run goes on where it stopped."
        },
        footer = {"", "  report --data graphs headline", "  report --data graphs --update-docs"})
public final class ReportCommand implements Callable<Integer> {
    private static final String MACHINE = "machine";
    private static final Path CHECKOUT = Path.of(System.getProperty("layph.root", "."));

    @Parameters(paramLabel = "SECTION", description = "Default: all but the long ones.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--all", description = "Run the long sections too.")
    private boolean all;

    @Option(names = "--list", description = "List the sections with their rows, and run none.")
    private boolean list;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where the results go. Default: target/report in the checkout.")
    private Path folder = CHECKOUT.resolve("target").resolve("report");

    @Option(names = "--update-docs", description = "Put the measured tables into the README and the pages under docs.")
    private boolean updateDocs;

    @Option(
            names = "--manual",
            paramLabel = "FOLDER",
            description = "Where --update-docs finds them. Default: the checkout.")
    private @Nullable Path manual;

    @Option(names = "--any-commit", description = "Keep the folder's rows even if other code measured them.")
    private boolean anyCommit;

    @Mixin
    private final RowRunner runner = new RowRunner();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final PrintStream out;
    private final PrintStream progress;
    private final String commit;

    ReportCommand(PrintStream out, PrintStream progress, String commit) {
        this.out = out;
        this.progress = progress;
        this.commit = commit;
    }

    public static void main(String[] arguments) {
        ReportCommand command =
                new ReportCommand(System.out, System.err, System.getProperty("layph.commit", "unknown"));
        System.exit(new CommandLine(command).execute(arguments));
    }

    @Override
    public Integer call() {
        if (list) {
            ReportSection.all()
                    .forEach(section -> out.printf(
                            "%-14s %s%s%n",
                            section.name(), section.onRequest() ? "(long) " : "", String.join(" ", section.rows())));
            return 0;
        }
        try {
            List<ReportSection> sections = chosen();
            check(sections);
            try (FinishedTrials journal = new FinishedTrials(folder)) {
                return run(sections, journal);
            }
        } catch (UsageException refusal) {
            progress.println("report: " + refusal.getMessage());
            return 2;
        }
    }

    private List<ReportSection> chosen() {
        List<String> known =
                ReportSection.all().stream().map(ReportSection::name).toList();
        names.forEach(name -> UsageException.require(
                known.contains(name), "no section is called '" + name + "'; there are " + String.join(", ", known)));
        return ReportSection.all().stream()
                .filter(section -> all || (names.isEmpty() ? !section.onRequest() : names.contains(section.name())))
                .toList();
    }

    /** Finds what would spoil the run before it takes its time. */
    private void check(List<ReportSection> sections) {
        runner.check();
        UsageException.require(
                runner.size() == Inputs.Size.TINY || Files.isDirectory(runner.data()),
                runner.data() + ": no such folder; --data names the one with the graphs");
        if (updateDocs) {
            UsageException.require(
                    runner.size() == Inputs.Size.FULL || manual != null,
                    "the figures of --quick and --tiny do not belong in the manual; leave out --update-docs");
            Stream.concat(Stream.of(MACHINE), tablesOf(sections).stream().map(ManualTable::name))
                    .filter(name -> pages().find(name).isEmpty())
                    .forEach(name -> progress.println("report: no page of the manual has " + ManualPages.marker(name)));
        }
    }

    private int run(List<ReportSection> sections, FinishedTrials journal) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Machine", machine());
        facts.put("Settings", runner.settings());
        if (!anyCommit) {
            facts.put("Commit", commit);
        }
        journal.open(facts, commit);
        facts.put("Commit", String.join("\n", journal.commands()));
        RowResults results = new RowResults(folder, journal);
        long planned = sections.stream()
                .flatMap(section -> section.rows().stream())
                .distinct()
                .filter(results::isPending)
                .count();
        int done = 0;
        for (ReportSection section : sections) {
            for (String row : section.rows().stream().filter(results::isPending).toList()) {
                long start = System.nanoTime();
                String outcome = results.measure(row, runner);
                done++;
                progress.println("[" + done + "/" + planned + "] " + row + ": " + outcome + ", in "
                        + (System.nanoTime() - start) / 1_000_000_000 + " s");
            }
            if (done > 0 && done < planned) {
                new FiguresPage(facts, results).writeTo(folder);
            }
        }
        FiguresPage page = new FiguresPage(facts, results);
        page.writeTo(folder);
        publish(tablesOf(sections), page);
        page.faults().forEach(fault -> progress.println("report: " + fault));
        progress.println("report: the report is " + folder.resolve("report.html"));
        return results.anyFailed() || !page.faults().isEmpty() ? 1 : 0;
    }

    /** Prints the finished tables, and puts them into the manual if that is wanted. */
    private void publish(List<ManualTable> tables, FiguresPage page) {
        boolean replaced = false;
        for (ManualTable table : tables) {
            Optional<String> text = page.markdown(table);
            if (text.isEmpty()) {
                progress.println("report: the table " + table.name() + " is not complete"
                        + (updateDocs ? ", so the manual keeps the one it has" : ""));
                continue;
            }
            out.println(ManualPages.block(table.name(), text.get()) + "\n");
            if (updateDocs) {
                replaced |= pages().replace(table.name(), text.get());
            }
        }
        if (replaced) {
            pages().replace(MACHINE, "Measured on: " + machine() + ".\n");
            page.manualsPlot().ifPresent(pages()::replacePlot);
        }
    }

    private ManualPages pages() {
        return new ManualPages(manual == null ? CHECKOUT : manual);
    }

    private static List<ManualTable> tablesOf(List<ReportSection> sections) {
        return sections.stream().flatMap(section -> section.tables().stream()).toList();
    }

    private static String machine() {
        return Machine.describe() + ", " + Math.round(Machine.gibibytes()) + " GiB, " + Machine.java();
    }
}
