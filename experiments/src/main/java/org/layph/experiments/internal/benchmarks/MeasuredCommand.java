package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Sources;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.UpdateFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** {@code layph run} on one graph and one file of updates, in a fresh JVM each time. */
public final class MeasuredCommand implements AutoCloseable {
    /** One way to run: the options for the command. */
    record Side(List<String> options) {
        static Side of(Mode mode, String... more) {
            List<String> options = new ArrayList<>(List.of("--mode", Converters.nameOf(mode)));
            options.addAll(List.of(more));
            return new Side(options);
        }
    }

    private final Launcher launcher;
    private final List<String> arguments = new ArrayList<>();
    private final TemporaryFile graphFile;
    private final TemporaryFile updateFile;
    private final Supplier<Reference> computeReference;
    private @Nullable Reference reference;

    /** Writes the updates to a file. The graph is written too if it is generated or given random weights. */
    MeasuredCommand(Inputs inputs, Work work) {
        launcher = inputs.launcher();
        Graph read = inputs.read(work.data());
        Graph graph = work.algorithm().fit(read, Inputs.SEED);
        graphFile = new TemporaryFile();
        updateFile = new TemporaryFile();
        arguments.addAll(List.of("run", Converters.nameOf(work.algorithm())));
        if (inputs.size() == Inputs.Size.TINY || work.algorithm().lacksWeightsIn(read)) {
            GraphFiles.write(graph, graphFile.path());
            arguments.add(graphFile.path().toString());
        } else {
            arguments.addAll(inputs.argumentsToRead(work.data()));
        }
        List<VertexId> sources = Sources.draw(graph, work.sources(), Inputs.SEED);
        if (work.algorithm() != Algorithm.PAGERANK) {
            arguments.add("--source");
            arguments.add(sources.stream().map(VertexId::toString).collect(Collectors.joining(",")));
        }
        int batchSize = inputs.batchSize(work.batchSize());
        UpdateGenerator updates =
                work.updates(graph).batchSize(batchSize).count(batchSize * inputs.count(work.batches()));
        try (BatchSource batches = updates.seed(Inputs.SEED).batches()) {
            UpdateFiles.write(batches, updateFile.path());
        }
        arguments.addAll(List.of("--updates", updateFile.path().toString()));
        computeReference =
                () -> new Reference(updated(graph), work.algorithm().from(sources.get(0)), Reference.TOLERANCE);
        LiveHeap.settle();
    }

    /** Runs with {@code --verify}, which comes after the last batch, and throws if the result is wrong. */
    Timings verified(Side side) {
        try (TemporaryFile stats = new TemporaryFile()) {
            launcher.runCommand(
                    words(side, "--stats", stats.path().toString(), "--verify", "--top", "1"),
                    List.of(),
                    Launcher.NO_LIMIT);
            return Timings.parse(stats.lines());
        }
    }

    /**
     * Returns the seconds from the JVM's start to its exit, or infinity if the run exceeds the limit. Since
     * {@code --verify} would count in that time, this JVM checks the first column of the printed result afterwards.
     */
    double seconds(Side side, double limit) {
        try (TemporaryFile output = new TemporaryFile()) {
            double seconds = launcher.runInto(output.path(), words(side), limit);
            if (Double.isFinite(seconds)) {
                checkPrinted(side, output.lines());
            }
            return seconds;
        }
    }

    private void checkPrinted(Side side, List<String> lines) {
        Map<VertexId, double[]> values = lines.stream()
                .map(line -> line.split("\t", -1))
                .collect(
                        Collectors.toMap(row -> VertexId.of(row[0]), row -> new double[] {Double.parseDouble(row[1])}));
        if (reference == null) {
            reference = computeReference.get();
        }
        reference.check(String.join(" ", side.options()), vertex -> values.getOrDefault(vertex, new double[0]));
        LiveHeap.settle();
    }

    private Graph updated(Graph graph) {
        try (BatchSource batches = UpdateFiles.open(updateFile.path())) {
            Stream.generate(batches::next)
                    .takeWhile(Optional::isPresent)
                    .forEachOrdered(batch -> GraphStore.of(graph).apply(batch.orElseThrow(), false));
        }
        return graph;
    }

    /** The rate by the clock, with the reading of the updates, after some batches that do not count. */
    double batchesPerSecond(int skipped) {
        long[] times = launcher.timeLines(Stream.concat(arguments.stream(), Stream.of("--stats", "-", "--verify"))
                .toList());
        return 1e9 * (times.length - 1 - skipped) / (double) (times[times.length - 1] - times[skipped]);
    }

    /** The arguments between {@code run} and {@code --updates}. */
    List<String> algorithmAndGraph() {
        return arguments.subList(1, arguments.indexOf("--updates"));
    }

    Path updateFile() {
        return updateFile.path();
    }

    private List<String> words(Side side, String... more) {
        return Stream.of(arguments, side.options(), List.of(more))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        graphFile.close();
        updateFile.close();
    }
}
