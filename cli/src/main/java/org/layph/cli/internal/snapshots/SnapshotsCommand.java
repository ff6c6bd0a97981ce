package org.layph.cli.internal.snapshots;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.options.Workload;
import org.layph.cli.internal.run.AbsentSeeds;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.cli.internal.terminal.Words;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BatchSource;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph snapshots}. */
@Command(
        name = "snapshots",
        description = "Answers one query on every version of a graph, with one column for each.",
        footer = {
            "  layph snapshots bfs web.txt --source 1 --updates edits.log --batch-size 500",
            "  layph snapshots sssp jan.gr feb.gr mar.gr --source 1 --changed --output roads.csv",
            "  layph snapshots wcc mails.csv --replay --interval 7d --window 30d --verify"
        })
public final class SnapshotsCommand extends Subcommand {
    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "GRAPH",
            description = "The first snapshot, which each batch follows with another; or one file for each snapshot.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final UpdateOptions updates = new UpdateOptions();

    @Option(names = "--strict", description = "Make deleting what is absent an error, and not a warning.")
    private boolean strict;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--changed", description = "Only the vertices whose value changes, or that come or go.")
    private boolean changedOnly;

    @Mixin
    private final SnapshotChoice choice = new SnapshotChoice();

    @Mixin
    private final SnapshotOptions answering = new SnapshotOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    private record Input(Snapshots snapshots, List<Program> programs) {}

    @Override
    public void run() {
        Workload workload = algorithm.workload();
        answering.check(workload.sample());
        Destinations.checkDistinct(spec());
        choice.check();
        output.check();
        updates.checkEarly();
        Input input = files.size() == 1 ? readBatches(workload) : readFiles(workload);
        int[] numbers = choice.among(input.snapshots().size());
        Snapshots snapshots = numbers.length == input.snapshots().size()
                ? input.snapshots()
                : input.snapshots().select(numbers);
        workload.requireSourcesAmong(input.snapshots()::contains, files.get(0).toString());
        new AbsentSeeds(input.programs().get(0), terminal())
                .check(
                        seeds -> seeds.stream()
                                .filter(seed -> !input.snapshots().contains(seed))
                                .toList(),
                        false);
        if (algorithm.variant().nearest()) {
            terminal().notice("snapshots hold values and no paths, so --nearest has no column of sources here");
        }

        List<SnapshotResult> results = input.programs().stream()
                .map(program -> answering.query(snapshots, program).monitor(terminal()))
                .map(query -> UsageException.ifRefused(query::run))
                .toList();
        terminal().releaseNotices();
        SnapshotSummary summary = new SnapshotSummary(snapshots, results);
        terminal().notice(summary.sentence());
        output.stats().ifPresent(file -> summary.writeStatistics(file, terminal()));
        if (output.verifies()) {
            terminal()
                    .notice(SnapshotVerification.check(
                            snapshots,
                            results.stream().map(SnapshotResult::program).toList(),
                            results,
                            answering.tolerance(),
                            terminal()));
        }
        if (output.wantsResult(Optional.empty())) {
            new SnapshotTable(
                            results,
                            workload.sources(),
                            Arrays.stream(numbers).boxed().toList())
                    .write(output, changedOnly, terminal());
        }
    }

    private Input readBatches(Workload workload) {
        UpdateOptions.Opened opened = updates.open(files.get(0), reading, workload.sample(), terminal());
        try {
            List<Program> programs = workload.programs(opened.graph(), reading, terminal());
            return new Input(
                    opened.batches()
                            .map(batches -> follow(opened.graph(), batches))
                            .orElseGet(() -> Snapshots.of(opened.graph(), List.of())),
                    programs);
        } finally {
            opened.batches().ifPresent(BatchSource::close);
        }
    }

    private Snapshots follow(Graph graph, BatchSource batches) {
        if (updates.replaysGraph()) {
            // The empty graph before the first edge is no version of it.
            batches.next().ifPresent(batch -> GraphStore.of(graph).apply(batch, false));
        }
        Snapshots snapshots = strict ? Snapshots.ofStrict(graph, batches) : Snapshots.of(graph, batches);
        if (snapshots.absent() > 0) {
            terminal()
                    .warn(batches.name() + ": " + Words.count(snapshots.absent(), "deletion")
                            + " of something absent changed nothing; --strict makes that an error");
        }
        return snapshots;
    }

    private Input readFiles(Workload workload) {
        UsageException.require(!updates.isPresent(), "--updates and --replay need one GRAPH, not " + files.size());
        UsageException.require(
                spec().findOption("--features").getValue() == null, "--features needs one GRAPH, not " + files.size());
        for (Path file : files) {
            UsageException.require(!Terminal.isStandard(file), "standard input cannot be one of several graphs");
        }
        ReadOptions options = reading.builder(workload.sample(), terminal()).build();
        return new Input(
                Snapshots.ofFiles(files, options),
                workload.programs(Graph.builder().build(), reading, terminal()));
    }
}
