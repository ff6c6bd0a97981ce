package org.layph.experiments.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Spelling;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.experiments.internal.studies.Experiments;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Setup;
import org.layph.experiments.internal.sweep.Sweep;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.work.Sources;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph experiment}. */
@Command(
        name = "experiment",
        description = {
            "Runs the papers' experiments on a graph, and writes CSV files and an HTML report.",
            "An interrupted run goes on where it stopped."
        },
        footer = {
            "  layph experiment response-time --graph web.txt --output results",
            "  layph experiment all --graph roads.gr --output results --weight-changes 1"
        })
public final class ExperimentCommand extends Subcommand {
    private static final String ALL = "all";
    private static final int MOST_UPDATES = 10_000_000;
    private static final int MOST_BATCHES = 100_000;

    @Parameters(
            paramLabel = "NAME",
            arity = "1..*",
            completionCandidates = Names.class,
            description = "One or more of: ${COMPLETION-CANDIDATES}.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--graph",
            required = true,
            paramLabel = "GRAPH",
            description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where the results go. Default: layph-report.")
    private Path folder = Path.of("layph-report");

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the updates, the source and any random weights. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--batch-size",
            paramLabel = "N",
            description = "Updates in a batch. Default: up to 10,000, by the graph's size.")
    private @Nullable Integer batchSize;

    @Option(names = "--batches", paramLabel = "N", description = "Measured batches in each run. Default: 30.")
    private int batches = 30;

    @Option(
            names = "--source",
            paramLabel = "ID",
            description = "Default: a random vertex that reaches much of the graph.")
    private @Nullable String source;

    @Option(
            names = "--locality",
            paramLabel = "SHARE",
            description = "The share of insertions between nearby vertices. Default: 0.")
    private double locality;

    @Option(
            names = "--weight-changes",
            paramLabel = "SHARE",
            description = "The share of edge updates that only change a weight. Default: 0.")
    private double weightChanges;

    @Option(names = "--stop-after", paramLabel = "SECONDS", description = "Start no further trial after this time.")
    private double stopAfter = Double.POSITIVE_INFINITY;

    @Mixin
    private final LayeringOptions layering = new LayeringOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    public ExperimentCommand() {}

    @Override
    public void run() {
        long start = System.nanoTime();
        List<Experiment> chosen = chosen();
        checkOptions();
        TrialInputs inputs = inputs();
        try (Sweep sweep = new Sweep(folder, Experiments.all(), terminal())) {
            Sweep.Origin origin = new Sweep.Origin(
                    nameOf(graphFile), commandLine(), spec().root().version()[0]);
            sweep.run(inputs, chosen, origin, () -> (double) (System.nanoTime() - start) / 1e9 >= stopAfter);
        }
    }

    /** Reads the graph. Only the returned inputs may keep a reference to it, so that its memory can be freed. */
    private TrialInputs inputs() {
        Graph graph = reading.read(graphFile, null, terminal());
        UsageException.require(
                graph.edgeCount() > 0, graphFile + ": the graph has no edges, so there is nothing to measure");
        int size = batchSize == null ? Setup.batchSizeFor(graph.edgeCount()) : batchSize;
        UsageException.require(
                2L * size * batches <= Integer.MAX_VALUE,
                batches + " batches of " + size + " updates are too many to hold; ask for fewer");
        Setup setup = new Setup(seed, size, batches, sourceIn(graph), locality, weightChanges, layering);
        ReadOptions quietly = reading.builder(null, Monitor.SILENT).build();
        Supplier<Graph> readAgain = canReadAgain() ? () -> GraphFiles.read(graphFile, quietly) : null;
        return new TrialInputs(graph, readAgain, Runtime.getRuntime().maxMemory(), setup, terminal());
    }

    private boolean canReadAgain() {
        Path vertexFile = spec().findOption("--vertices").getValue();
        return Stream.concat(Stream.of(graphFile), Stream.ofNullable(vertexFile))
                .noneMatch(file -> Terminal.isStandard(file) || Destinations.isDevice(file));
    }

    private List<Experiment> chosen() {
        List<String> known = Names.list();
        for (String name : names) {
            UsageException.require(
                    known.contains(name),
                    "unknown experiment '" + name + "'"
                            + Spelling.suggestion(name, known).orElse("; there are " + String.join(", ", known)));
        }
        return Experiments.all().stream()
                .filter(experiment -> names.contains(ALL) || names.contains(experiment.name()))
                .toList();
    }

    private void checkOptions() {
        layering.check();
        UsageException.require(
                batchSize == null || (batchSize >= 1 && batchSize <= MOST_UPDATES),
                "--batch-size must be between 1 and " + MOST_UPDATES);
        UsageException.require(
                batches >= 2 && batches <= MOST_BATCHES, "--batches must be between 2 and " + MOST_BATCHES);
        UsageException.require(locality >= 0 && locality <= 1, "--locality must be between 0 and 1");
        UsageException.require(weightChanges >= 0 && weightChanges <= 1, "--weight-changes must be between 0 and 1");
        UsageException.require(stopAfter >= 0, "--stop-after must not be negative");
        UsageException.require(
                !Terminal.isStandard(folder), "--output must name a folder, and cannot be standard output");
        UsageException.require(!Files.exists(folder) || Files.isDirectory(folder), folder + ": it is not a folder");
        Destinations.checkDistinct(spec());
        Path graph = graphFile.toAbsolutePath().normalize();
        for (String name : Names.list()) {
            UsageException.require(
                    !graph.equals(folder.resolve(name + ".csv").toAbsolutePath().normalize()),
                    graphFile + ": the results would overwrite the graph; choose another --output");
        }
    }

    private VertexId sourceIn(Graph graph) {
        if (source == null) {
            return Sources.draw(graph, 1, seed).get(0);
        }
        String text = source;
        VertexId given = UsageException.ifRefused(() -> VertexId.of(text));
        UsageException.require(graph.contains(given), "--source: the graph has no vertex " + source);
        return given;
    }

    /** Returns the command line, quoted for a shell. */
    private String commandLine() {
        return "layph "
                + spec().root().commandLine().getParseResult().originalArgs().stream()
                        .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" "));
    }

    static String nameOf(Path graphFile) {
        return Terminal.isStandard(graphFile) ? "standard input" : String.valueOf(graphFile.getFileName());
    }

    /** The names of the experiments, for the help text and for shell completion. */
    static final class Names implements Iterable<String> {
        static List<String> list() {
            return Stream.concat(Experiments.all().stream().map(Experiment::name), Stream.of(ALL))
                    .toList();
        }

        @Override
        public Iterator<String> iterator() {
            return list().iterator();
        }
    }
}
