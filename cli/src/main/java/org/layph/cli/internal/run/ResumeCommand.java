package org.layph.cli.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.Layph;
import org.layph.Query;
import org.layph.SavedState;
import org.layph.cli.internal.options.UserProgram;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.cli.internal.terminal.Words;
import org.layph.formats.BatchSource;
import org.layph.internal.Settings;
import org.layph.internal.state.StateFile;
import org.layph.program.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph resume}. */
@Command(
        name = "resume",
        description = "Goes on from a state that 'run --save' wrote, and skips the updates that it already holds.",
        footer = {
            "  layph resume roads.layph --top 10",
            "  layph resume roads.layph --updates traffic.txt --batch-size 100 --save roads.layph",
            "  tail -n +1 -f edits.log | layph resume web.layph --updates - --save-every 50 --changes -"
        })
public final class ResumeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "STATE", description = "It is changed only by --save or --save-every.")
    private Path stateFile = Path.of("");

    @Mixin
    private final JobOptions options = new JobOptions();

    @Option(
            names = "--skip",
            paramLabel = "N",
            description = "Pass over exactly N updates. Default: those that the state knows by their content.")
    private @Nullable Long skip;

    @Option(names = "--program", paramLabel = "FILE", description = "Where the run's .java file is now.")
    private @Nullable Path programFile;

    @Override
    public void run() {
        UsageException.require(skip == null || skip >= 0, "--skip must be at least 0, not " + skip);
        UsageException.require(skip == null || options.updates.isPresent(), "--skip needs --updates");
        UsageException.require(
                !options.updates.replaysGraph(), "resume --replay needs the timestamped file as --updates");
        UsageException.require(
                skip == null || skip == 0 || !options.updates.isTopic(),
                "the records of a topic have no one order, so only --skip 0 is possible: it starts anew");
        Destinations.checkDistinct(spec());
        options.updates.checkEarly();
        options.output.check();
        SavedState saved = SavedState.read(stateFile);
        Settings settings = StateFile.read(stateFile).settings();
        options.streaming.saveCheckpointsTo(stateFile);
        options.streaming.check(options.engine.defersAssignment() || settings.deferAssignment());
        options.checkLive();
        RunNotes run = runNotes(saved.notes());
        Program[] own = ownPrograms(saved, run).toArray(Program[]::new);
        Layph.Builder builder = options.engine.configure(UsageException.ifRefused(() -> saved.builder(own)));
        try (Layph layph =
                UsageException.ifRefused(builder.concurrentReads(false).monitor(terminal())::build)) {
            UsageException.require(!layph.queries().isEmpty(), stateFile + ": the saved state has no query");
            goOn(layph, run, saved.notes(), options.engine.tolerance(settings.tolerance()));
        }
    }

    private void goOn(Layph layph, RunNotes run, Map<String, String> notes, double tolerance) {
        StreamPosition position = StreamPosition.of(notes);
        terminal()
                .notice(stateFile + " holds " + Words.count(position.total(), "update") + " in "
                        + Words.count(layph.batches(), "batch"));
        options.reading.conformTo(layph.graph(), run.simple(), run.unweighted());
        Program first = layph.queries().get(0).program();
        ExtraColumns.check(
                layph.queries().stream().map(Query::program).toList(), run.parents(), options.streaming, terminal());
        Optional<BatchSource> batches =
                options.updates.open(options.reading, first, terminal(), options.live, skip == null ? notes : Map.of());
        Backend backend = new LocalBackend(layph, run.sources(), run.parents(), tolerance, terminal());
        try (Job job = new Job(backend, run, notes, options, terminal())) {
            job.start(batches);
            batches.ifPresent(source -> job.follow(source, skip));
            new AbsentSeeds(first, terminal()).check(backend::missing, true);
            job.finish();
        } finally {
            batches.ifPresent(BatchSource::close);
        }
    }

    /** Reads all notes once, so that foreign ones under the same keys are refused here. */
    private RunNotes runNotes(Map<String, String> notes) {
        try {
            StreamPosition.of(notes);
            RunNotes run = RunNotes.of(notes);
            return new RunNotes(
                    run.sources(),
                    Optional.ofNullable(programFile).or(run::program),
                    run.unweighted(),
                    run.simple(),
                    run.variant(),
                    options.parents.isWanted(run.parents()));
        } catch (IllegalArgumentException foreign) {
            throw new UsageException(stateFile + ": the saved state has notes that this command cannot read", foreign);
        }
    }

    private List<Program> ownPrograms(SavedState saved, RunNotes run) {
        if (saved.ownPrograms().isEmpty()) {
            UsageException.require(programFile == null, stateFile + " has only built-in programs, so no --program");
            return List.of();
        }
        Path file = run.program()
                .filter(path -> programFile != null || Files.exists(path))
                .orElseThrow(() -> new UsageException(stateFile + ": cannot find the source of "
                        + saved.ownPrograms().get(0) + "; name it with --program FILE"));
        terminal().notice("compiling " + file);
        return run.variant().apply(run.sources(), UserProgram.compile(file).programs(run.sources()));
    }
}
