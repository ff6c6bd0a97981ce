package org.layph.service.internal;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.ParentsOption;
import org.layph.cli.internal.options.PathAlgorithmOptions;
import org.layph.cli.internal.options.Workload;
import org.layph.cli.internal.run.AbsentSeeds;
import org.layph.cli.internal.run.Backend;
import org.layph.cli.internal.run.JobOptions;
import org.layph.cli.internal.run.LocalBackend;
import org.layph.cli.internal.run.RunNotes;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaUpdates;
import org.layph.program.VertexProgram;
import org.layph.service.internal.http.HttpFront;
import org.layph.service.internal.live.LiveService;
import org.layph.service.internal.live.NamedQueries;
import org.layph.service.internal.live.SerialWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph serve}. Help and completion load this class, so it names no class of the HTTP library. */
@Command(
        name = "serve",
        description = "Keeps a result current behind an HTTP service, and loses no batch that it has answered.",
        footer = {
            "  layph serve sssp roads.gr --source 1 --state roads.state",
            "  curl localhost:8080/updates --data-binary 'u 1 2 3.5'",
            "  curl localhost:8080/queries/sssp/values/2",
            "  layph serve pagerank web.txt --state web.state --updates kafka://localhost:9092/edits"
        })
public final class ServeCommand extends Subcommand {
    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Parameters(
            index = "1",
            paramLabel = "GRAPH",
            description = "A graph in any known format. It is read only while the folder holds no state.")
    private Path graphFile = Path.of("");

    @Option(
            names = "--state",
            paramLabel = "FOLDER",
            required = true,
            description = "Where the journal and the checkpoints are kept. The same command goes on from there.")
    private Path folder = Path.of("");

    @Mixin
    private final ListenOptions listening = new ListenOptions();

    @Mixin
    private final JobOptions options = new JobOptions();

    @Override
    public void run() {
        Workload workload = algorithm.workload();
        options.engine.check(workload.sample());
        Destinations.checkDistinct(spec());
        options.output.check();
        options.updates.checkEarly();
        options.streaming.checkWithOwnCheckpoints(options.engine.defersAssignment());
        UsageException.require(
                !Terminal.isStandard(folder) && !folder.toString().isEmpty(), "--state needs a folder");
        if (options.parents.isWanted(false)) {
            ParentsOption.check(workload.sample());
        }
        options.checkLive();
        StopSignal signal = new StopSignal();
        signal.around(() -> serve(workload, signal), terminal());
    }

    private void serve(Workload workload, StopSignal signal) {
        CommandQueries queries = new CommandQueries(spec(), workload, graphFile, folder);
        try (HttpFront front = listening.listen(terminal());
                ServeLogs logs = new ServeLogs(options, workload.sources(), terminal());
                Startup startup = new Startup(options, workload, queries, graphFile, folder, terminal());
                Layph layph = startup.open(logs);
                LiveService service = serviceOf(layph, workload)) {
            List<Query> own = CommandQueries.openIn(layph);
            UsageException.require(
                    !own.isEmpty() || neededBy().isEmpty(),
                    neededBy().orElse("") + " needs the command's query, which has been closed or has failed");
            warnOfAbsentSources(layph, workload, own);
            logs.open(layph);
            service.writer().logTo(logs);
            Optional<Thread> follower = startup.takeUpdates(layph.notes())
                    .map(source -> new Thread(
                            new StreamFollower(
                                    source,
                                    notes -> startup.takeUpdates(notes).orElseThrow(),
                                    options.updates,
                                    layph,
                                    service,
                                    terminal()),
                            "layph-updates"));
            signal.listen();
            try {
                front.serve(service);
                terminal().releaseNotices();
                terminal().print("listening on " + listening.url(front));
                // A read of standard input cannot be interrupted, so nothing waits for this thread.
                follower.ifPresent(thread -> {
                    thread.setDaemon(true);
                    thread.start();
                });
                signal.await(service.writer().breakdown());
            } finally {
                service.stop();
                follower.ifPresent(Thread::interrupt);
                front.stop();
            }
            finish(
                    layph,
                    workload,
                    service.writer(),
                    logs,
                    new LocalBackend(
                            layph,
                            own,
                            workload.sources(),
                            options.parents.isWanted(false),
                            options.engine.tolerance(),
                            terminal()));
        }
    }

    private LiveService serviceOf(Layph layph, Workload workload) {
        Optional<Function<VertexId, VertexProgram>> ownRoutes = algorithm
                .file()
                .filter(file -> !workload.sources().isEmpty())
                .map(file -> CommandLine.populateCommand(new PathAlgorithmOptions(), "--", file.toString())
                        .programFrom());
        NamedQueries queries = new NamedQueries(
                layph, new NamedQueries.OwnQueries(options.parents.isWanted(false), neededBy(), ownRoutes));
        // A client is there to hear of a bad line, so none is ever skipped.
        return new LiveService(
                layph,
                new SerialWriter(layph, terminal()),
                queries,
                options.reading.builder(null, terminal()).skipBadRows(false).build(),
                terminal());
    }

    private Optional<String> neededBy() {
        return Stream.of("--changes", "--output", "--top", "--verify")
                .filter(option ->
                        !spec().findOption(option).originalStringValues().isEmpty())
                .findFirst();
    }

    private void warnOfAbsentSources(Layph layph, Workload workload, List<Query> own) {
        if (options.updates.replaysGraph() || own.isEmpty()) {
            return;
        }
        UnaryOperator<List<VertexId>> missing = vertices -> vertices.stream()
                .filter(vertex -> !layph.graph().contains(vertex))
                .toList();
        missing.apply(workload.sources())
                .forEach(source -> terminal()
                        .warn("source " + source + " is not in the graph; nothing is reachable until it is added"));
        new AbsentSeeds(own.get(0).program(), terminal()).check(missing, true);
    }

    /** Does what {@code run} does at its end. */
    private void finish(Layph layph, Workload workload, SerialWriter writer, ServeLogs logs, Backend result) {
        Throwable breakdown = writer.breakdown().getNow(null);
        if (breakdown != null) {
            throw new FailureException(
                    Objects.requireNonNullElse(breakdown.getMessage(), breakdown.toString())
                            + " (the folder has every batch that was answered)",
                    breakdown);
        }
        // A checkpoint would take the batch that the log lacks out of the journal.
        writer.logFailure().ifPresent(failure -> {
            throw new FailureException(failure);
        });
        try {
            Map<String, String> marks = logs.marks();
            if (!marks.isEmpty()) {
                layph.putNotes(marks);
            }
            layph.checkpoint();
        } catch (UncheckedIOException failure) {
            terminal().warn(failure.getMessage() + "; the next start replays the journal");
        }
        options.streaming.save().ifPresent(file -> result.save(file, savedNotes(layph, workload)));
        if (options.output.verifies()) {
            terminal().notice(result.verify());
        }
        if (options.output.output().isPresent() || options.output.top().isPresent()) {
            result.writeResult(options.output);
        }
        terminal().notice("stopped after batch " + layph.batches());
    }

    private Map<String, String> savedNotes(Layph layph, Workload workload) {
        Map<String, String> notes = new HashMap<>(layph.notes());
        notes.keySet().removeIf(key -> !key.startsWith("stream.") && !key.startsWith(KafkaUpdates.NOTE_PREFIX));
        notes.putAll(RunNotes.of(algorithm, workload, options).notes());
        return notes;
    }
}
