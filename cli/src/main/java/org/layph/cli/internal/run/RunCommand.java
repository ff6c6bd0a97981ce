package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.cli.internal.options.AlgorithmOptions;
import org.layph.cli.internal.options.SparkOptions;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.options.Workload;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BatchSource;
import org.layph.graph.Graph;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code layph run}. */
@Command(
        name = "run",
        description = "Computes a result, then keeps it current through the updates.",
        footer = {
            "  layph run pagerank web.txt --top 10",
            "  layph run sssp roads.gr --source 1,7 --updates traffic.txt --batch-size 100 --verify",
            "  layph run sssp roads.gr --source 1,7,42 --nearest --reverse --parents",
            "  tail -f edits.log | layph run wcc links.csv --updates - --batch-size 1 --changes -",
            "  layph run pagerank mails.csv --replay --interval 1d --window 30d --stats days.jsonl",
            "  layph run pagerank web.txt --updates edits.log --save web.layph --save-every 50",
            "  layph run wcc links.csv --updates kafka://localhost:9092/edits --batch-wait 200ms --changes -",
            "  layph run MyProgram.java graph.txt --source alice --output result.csv"
        })
public final class RunCommand extends Subcommand {
    @Mixin
    private final AlgorithmOptions algorithm = new AlgorithmOptions();

    @Parameters(index = "1", paramLabel = "GRAPH", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Mixin
    private final JobOptions options = new JobOptions();

    @Mixin
    private final SparkOptions spark = new SparkOptions();

    @Override
    public void run() {
        Workload workload = algorithm.workload();
        options.engine.check(workload.sample());
        Destinations.checkDistinct(spec());
        options.output.check();
        options.streaming.check(options.engine.defersAssignment());
        spark.check();
        ExtraColumns.check(List.of(workload.sample()), options.parents.isWanted(false), options.streaming, terminal());
        if (spark.master().isPresent()) {
            runOnSpark(workload);
            return;
        }
        options.checkLive();
        UpdateOptions.Opened opened =
                options.updates.open(graphFile, options.reading, workload.sample(), terminal(), options.live);
        try {
            run(workload, opened);
        } finally {
            opened.batches().ifPresent(BatchSource::close);
        }
    }

    private void run(Workload workload, UpdateOptions.Opened opened) {
        Graph graph = opened.graph();
        List<Program> programs = workload.programs(graph, options.reading, terminal());
        Layph.Builder builder = options.engine
                .configure(Layph.builder(graph))
                .concurrentReads(false)
                .monitor(terminal());
        if (!options.updates.isPresent()) {
            UsageException.require(
                    workload.sources().isEmpty() || graph.vertexCount() > 0, graphName() + ": the file has no edges");
            workload.requireSourcesAmong(graph::contains, graphName());
            if (options.engine.mode() == Mode.AUTO && !goesOnLater()) {
                // Without batches there is no choice to make, or to give reasons for.
                builder.mode(Mode.FLAT);
            }
        }
        try (Layph layph = builder.build()) {
            programs.forEach(program -> UsageException.ifRefused(() -> layph.query(program)));
            runJob(
                    new LocalBackend(
                            layph,
                            workload.sources(),
                            options.parents.isWanted(false),
                            options.engine.tolerance(),
                            terminal()),
                    workload,
                    programs.get(0),
                    opened.batches());
        }
    }

    private void runJob(Backend backend, Workload workload, Program first, Optional<BatchSource> batches) {
        RunNotes run = RunNotes.of(algorithm, workload, options);
        AbsentSeeds seeds = new AbsentSeeds(first, terminal());
        if (!options.updates.replaysGraph()) {
            seeds.check(backend::missing, options.updates.isPresent() || goesOnLater());
        }
        try (Job job = new Job(backend, run, Map.of(), options, terminal())) {
            job.start(batches);
            job.saveFirstComputation();
            if (!options.updates.replaysGraph()) {
                job.warnOfMissingSources();
            }
            batches.ifPresent(source -> job.follow(source, null));
            if (!goesOnLater()) {
                workload.requireSourcesAmong(job::hasSeen, graphName());
            }
            seeds.check(backend::missing, true);
            job.finish();
        }
    }

    private boolean goesOnLater() {
        return options.streaming.save().isPresent() || spark.checkpoints().isPresent();
    }

    /** As it was typed, since a path would lose the two slashes of a URI. */
    private String graphName() {
        return spec().positionalParameters().get(1).originalStringValues().get(0);
    }

    private void runOnSpark(Workload workload) {
        for (String option : List.of("--threads", "--defer-assignment", "--features")) {
            UsageException.require(
                    spec().findOption(option).originalStringValues().isEmpty(), "--spark does not use " + option);
        }
        UsageException.require(
                options.engine.mode() == Mode.AUTO || options.engine.mode() == Mode.LAYERED,
                "--spark runs only in layered mode");
        UsageException.require(
                options.streaming.save().isEmpty(), "--spark saves with --checkpoints, and not with --save");
        UsageException.require(!Terminal.isStandard(graphFile), "executors cannot read a graph from standard input");
        UsageException.require(!options.updates.replaysGraph(), "with --spark, --replay needs --updates");
        UsageException.require(
                !algorithm.variant().nearest() && !options.parents.isWanted(false),
                "--spark keeps values and no paths, so it has no column for --nearest or --parents; run it on one machine");
        UsageException.require(
                !options.namesTopic(), "--spark takes no topic; use Structured Streaming through the library");
        UsageException.require(
                options.live.batchWait().isEmpty() || spark.checkpoints().isEmpty(),
                "--checkpoints can resume only the same batches, so not those of --batch-wait");
        options.checkLive();
        SparkRunner runner = SparkRunner.find();
        List<Program> programs = workload.sample() instanceof RoundProgram
                ? List.of(workload.sample())
                : workload.programs(Graph.builder().build(), options.reading, terminal());
        Optional<BatchSource> batches =
                options.updates.open(options.reading, workload.sample(), terminal(), options.live, Map.of());
        try {
            runner.run(
                    new SparkRunner.Order(
                            graphName(),
                            programs,
                            workload.sources(),
                            options.reading,
                            options.engine,
                            spark,
                            options.output.verifies(),
                            terminal()),
                    backend -> runJob(backend, workload, programs.get(0), batches));
        } finally {
            batches.ifPresent(BatchSource::close);
        }
    }
}
