package org.layph.experiments.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.experiments.internal.work.WrongResultException;
import org.layph.formats.internal.output.OutputFile;

/** Runs the trials that a folder does not hold yet, and keeps the folder's CSV files and report current. */
public final class Sweep implements AutoCloseable {
    /** Drawing takes seconds, so a report is not written after every trial. */
    private static final long NANOS_BETWEEN_REPORTS = 120_000_000_000L;

    private final Path folder;
    private final List<Experiment> known;
    private final Terminal terminal;
    private final FinishedTrials journal;

    /**
     * Creates the folder if necessary, and locks it.
     *
     * @param known every experiment, since the report shows all results in the folder
     */
    public Sweep(Path folder, List<Experiment> known, Terminal terminal) {
        this.folder = folder;
        this.known = known;
        this.terminal = terminal;
        journal = new FinishedTrials(folder);
    }

    /**
     * What the report says of the run.
     *
     * @param graph the name of the graph's file
     * @param command the command line
     * @param version the version of Layph
     */
    public record Origin(String graph, String command, String version) {}

    /** Runs the pending trials until time is up, but at least one, and prints the findings of finished experiments. */
    public void run(TrialInputs inputs, List<Experiment> chosen, Origin origin, BooleanSupplier timeIsUp) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        journal.open(SweepConditions.of(inputs, origin.version()), origin.command() + "   # heap " + heap + " MB");
        terminal.releaseNotices();
        int planned = chosen.stream()
                .mapToInt(experiment -> experiment.trials(inputs).size())
                .sum();
        int kept = planned
                - chosen.stream()
                        .mapToInt(experiment -> pending(experiment, inputs).size())
                        .sum();
        if (kept > 0) {
            terminal.notice(kept + " of " + planned + " trials are already in " + folder);
        }
        if (kept < planned) {
            WarmUp.run(inputs);
        }
        int done = kept;
        long published = System.nanoTime();
        for (Experiment experiment : chosen) {

            for (Trial trial : pending(experiment, inputs)) {
                if (done == kept || !timeIsUp.getAsBoolean()) {
                    done++;
                    runTrial(experiment, trial, "[" + done + "/" + planned + "] ");
                    writeCsv(experiment, inputs);
                }
            }
            if (pending(experiment, inputs).isEmpty()) {
                experiment
                        .findings(results(experiment, inputs))
                        .forEach(line -> terminal.print(experiment.name() + ": " + line));
            }
            if (done < planned && System.nanoTime() - published > NANOS_BETWEEN_REPORTS) {
                publish(inputs, origin);
                published = System.nanoTime();
            }
        }
        publish(inputs, origin);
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

    private List<Trial> pending(Experiment experiment, TrialInputs inputs) {
        return experiment.trials(inputs).stream()
                .filter(trial -> journal.linesOf(experiment, trial).isEmpty())
                .toList();
    }

    private Table results(Experiment experiment, TrialInputs inputs) {
        return new Table(experiment.trials(inputs).stream()
                .flatMap(trial -> journal.linesOf(experiment, trial).orElse(List.of()).stream())
                .toList());
    }

    private void writeCsv(Experiment experiment, TrialInputs inputs) {
        OutputFile.write(folder.resolve(experiment.name() + ".csv"), results(experiment, inputs)::writeCsv);
    }

    private void publish(TrialInputs inputs, Origin origin) {
        List<Experiment> begun = known.stream()
                .filter(experiment -> !results(experiment, inputs).lines().isEmpty())
                .toList();
        Map<String, String> facts = new LinkedHashMap<>(journal.facts());
        facts.put("Commands", String.join("\n", journal.commands()));
        SweepReport report = new SweepReport(folder, origin.graph(), facts, begun);
        for (Experiment experiment : begun) {
            writeCsv(experiment, inputs);
            report.add(
                    experiment,
                    results(experiment, inputs),
                    pending(experiment, inputs).size());
        }
        report.write();
    }

    public static void write(Path file, byte[] content) {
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
