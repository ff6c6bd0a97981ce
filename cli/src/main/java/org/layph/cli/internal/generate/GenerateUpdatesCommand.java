package org.layph.cli.internal.generate;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BatchSource;
import org.layph.formats.UpdateFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph generate updates}. */
@Command(
        name = "updates",
        description = "Writes random updates for any graph: by default half insert an edge and half delete one.",
        footer = {
            "  layph generate updates web.txt --count 5000 --output updates.txt",
            "  layph generate updates roads.gr --weight-changes 1 --scale-weights --batch-size 100"
        })
final class GenerateUpdatesCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "The number of updates. Default: 1000.")
    private @Nullable Integer count;

    @Option(names = "--batch-size", paramLabel = "N", description = "Write 'commit' after every N updates.")
    private @Nullable Integer batchSize;

    @Option(names = "--deletions", paramLabel = "SHARE", description = "The share that deletes an edge.")
    private @Nullable Double deletions;

    @Option(names = "--weight-changes", paramLabel = "SHARE", description = "The share that changes a weight.")
    private double weightChanges;

    @Option(names = "--scale-weights", description = "A weight change multiplies the weight by a factor from 0.5 to 2.")
    private boolean scaleWeights;

    @Option(names = "--vertex-changes", paramLabel = "SHARE", description = "The share that adds or deletes a vertex.")
    private double vertexChanges;

    @Option(
            names = "--locality",
            paramLabel = "SHARE",
            description = "The share of insertions between nearby vertices.")
    private double locality;

    @Mixin
    private final GeneratorOptions common = new GeneratorOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    @Override
    public void run() {
        UsageException.require(!scaleWeights || weightChanges != 0, "--scale-weights needs --weight-changes");
        Destinations.checkDistinct(spec());
        Destinations.checkWritable(common.output());
        Graph graph = reading.read(graphFile, null, terminal());
        try (BatchSource batches =
                UsageException.ifRefused(() -> generator(graph).batches())) {
            terminal().releaseNotices();
            Destinations.write(common.output(), terminal(), stream -> UpdateFiles.write(batches, stream));
        }
    }

    private UpdateGenerator generator(Graph graph) {
        UpdateGenerator generator = UpdateGenerator.of(graph)
                .weightChanges(weightChanges)
                .scaleWeights(scaleWeights)
                .vertexChanges(vertexChanges)
                .locality(locality)
                .seed(common.seed());
        Optional.ofNullable(count).ifPresent(generator::count);
        Optional.ofNullable(batchSize).ifPresent(generator::batchSize);
        Optional.ofNullable(deletions).ifPresent(generator::deletions);
        common.weights().ifPresent(range -> generator.weights(range.min(), range.max()));
        return generator;
    }
}
