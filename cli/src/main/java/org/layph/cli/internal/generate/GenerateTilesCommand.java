package org.layph.cli.internal.generate;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.GraphGenerator;
import org.layph.graph.Graph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph generate tiles}. */
@Command(
        name = "tiles",
        description = "Writes copies of a graph as one edge list, with some edges redirected between the copies.",
        footer = {
            "  layph generate tiles crawl.graph --copies 10 --output large.txt",
            "  layph generate tiles crawl.graph --copies 90 --mixing 0.001 --weights 1:100 --output large.txt.gz"
        })
final class GenerateTilesCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Option(names = "--copies", required = true, paramLabel = "N", description = "The number of copies.")
    private int copies;

    @Option(
            names = "--mixing",
            paramLabel = "SHARE",
            description = "The share of edges that lead to their target in another copy. Default: 0.01.")
    private @Nullable Double mixing;

    @Mixin
    private final GeneratorOptions common = new GeneratorOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    @Override
    public void run() {
        Destinations.checkDistinct(spec());
        Destinations.checkWritable(common.output());
        Graph tile = reading.read(graphFile, null, terminal());
        GraphGenerator generator = UsageException.ifRefused(() -> generator(tile));
        terminal().releaseNotices();
        Destinations.write(common.output(), terminal(), generator::write);
    }

    private GraphGenerator generator(Graph tile) {
        GraphGenerator generator = GraphGenerator.tiles(tile, copies);
        Optional.ofNullable(mixing).ifPresent(generator::mixing);
        return common.configure(generator).monitor(terminal());
    }
}
