package org.layph.experiments.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.layph.cli.internal.FailureException;
import org.layph.cli.internal.Terminal;
import org.layph.experiments.internal.work.WrongResultException;
import org.layph.formats.internal.output.OutputFile;

/** Runs the trials that a folder does not hold yet, and keeps its CSV files and its report up with them. */
public final class Sweep implements AutoCloseable {
    /** Drawing takes seconds, so a report is not written after every trial. */
    private static final long NANOS_BETWEEN_REPORTS = 120_000_000_000L;

    private final Path folder;
    private final List<Experiment> known;
    private final Terminal terminal;
    private final Journal journal;

    /**
     * Takes the folder, which it makes if need be.
     *
     * @param known every experiment; the report shows all that the folder holds
     */
    public Sweep(Path folder, List<Experiment> known, Terminal terminal) {
        this.folder = folder;
        this.known = known;
        this.terminal = terminal;
        journal = new Journal(folder);
    }

    /**
     * What the report says of the run.
     *
     * @param graph the name of the graph's file
     * @param command the command line
     * @param version Layph's
     */
    public record Origin(String graph, String command, String version) {}

    /** Prints the findings of each finished experiment. Once it has run one trial, it starts none if time is up. */
    public void run(Bench bench, List<Experiment> chosen, Origin origin, BooleanSupplier timeIsUp) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        journal.open(Facts.of(bench, origin.version()), origin.command() + "   # heap " + heap + " MB");
        terminal.releaseNotices();
        int planned = chosen.stream()
                .mapToInt(experiment -> experiment.trials(bench).size())
                .sum();
        int kept = planned
                - chosen.stream()
                        .mapToInt(experiment -> pending(experiment, bench).size())
                        .sum();
        if (kept > 0) {
            terminal.notice(kept + " of " + planned + " trials are already in " + folder);
        }
        if (kept < planned) {
            WarmUp.run(bench);
        }
        int done = kept;
        long published = System.nanoTime();
        for (Experiment experiment : chosen) {

            for (Trial trial : pending(experiment, bench)) {
                if (done == kept || !timeIsUp.getAsBoolean()) {
                    done++;
                    runTrial(experiment, trial, "[" + done + "/" + planned + "] ");
                    writeCsv(experiment, bench);
                }
            }
            if (pending(experiment, bench).isEmpty()) {
                experiment
                        .findings(results(experiment, bench))
                        .forEach(line -> terminal.print(experiment.name() + ": " + line));
            }
            if (done < planned && System.nanoTime() - published > NANOS_BETWEEN_REPORTS) {
                publish(bench, origin);
                published = System.nanoTime();
            }
        }
        publish(bench, origin);
        if (done < planned) {
            terminal.notice(
                    "stopped after " + done + " of " + planned + " trials; the same command goes on from there");
        }
        terminal.notice("the report is " + folder.resolve("report.html"));
    }

    private void runTrial(Experiment experiment, Trial trial, String position) {
        String name = experiment.name() + ", " + trial.name();
        terminal.notice(position + name);
        try {
            journal.add(experiment, trial, trial.run().get());
        } catch (WrongResultException wrong) {
            throw new FailureException(name + ": " + wrong.getMessage(), wrong);
        }
    }

    private List<Trial> pending(Experiment experiment, Bench bench) {
        return experiment.trials(bench).stream()
                .filter(trial -> journal.linesOf(experiment, trial).isEmpty())
                .toList();
    }

    private Table results(Experiment experiment, Bench bench) {
        return new Table(experiment.trials(bench).stream()
                .flatMap(trial -> journal.linesOf(experiment, trial).orElse(List.of()).stream())
                .toList());
    }

    private void writeCsv(Experiment experiment, Bench bench) {
        OutputFile.write(folder.resolve(experiment.name() + ".csv"), results(experiment, bench)::writeCsv);
    }

    private void publish(Bench bench, Origin origin) {
        List<Experiment> begun = known.stream()
                .filter(experiment -> !results(experiment, bench).lines().isEmpty())
                .toList();
        Map<String, String> facts = new LinkedHashMap<>(journal.facts());
        facts.put("Commands", String.join("\n", journal.commands()));
        Report report = new Report(folder, origin.graph(), facts, begun);
        for (Experiment experiment : begun) {
            writeCsv(experiment, bench);
            report.add(
                    experiment,
                    results(experiment, bench),
                    pending(experiment, bench).size());
        }
        report.write();
    }

    static void write(Path file, byte[] content) {
        OutputFile.write(file, stream -> {
            try {
                stream.write(content);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    @Override
    public void close() {
        journal.close();
    }
}
