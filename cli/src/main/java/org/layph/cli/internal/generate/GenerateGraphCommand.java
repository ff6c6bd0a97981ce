package org.layph.cli.internal.generate;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.GraphGenerator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code layph generate graph}. */
@Command(
        name = "graph",
        description = "Writes a directed graph with communities as an edge list, on the vertices 0 to N - 1.",
        footer = {
            "  layph generate graph --vertices 100000 --weights 1:100 --output graph.txt",
            "  layph generate graph --vertices 1000000 --web --seed 7 --output crawl.txt.gz"
        })
final class GenerateGraphCommand extends Subcommand {
    @Option(
            names = {"-n", "--vertices"},
            paramLabel = "N",
            description = "Default: 10000.")
    private int vertices = 10_000;

    @Option(names = "--degree", paramLabel = "D", description = "The mean number of out-edges. Default: 10.")
    private @Nullable Double degree;

    @Option(names = "--community-size", paramLabel = "N", description = "The mean size of a community. Default: 100.")
    private @Nullable Integer communitySize;

    @Option(
            names = "--mixing",
            paramLabel = "SHARE",
            description = "The share of edges between communities. Default: 0.01, or 0.05 with --web.")
    private @Nullable Double mixing;

    @Option(names = "--web", description = "Like a crawl: skewed sizes and degrees, sinks, and popular pages.")
    private boolean web;

    @Mixin
    private final GeneratorOptions common = new GeneratorOptions();

    @Override
    public void run() {
        GraphGenerator generator = UsageException.ifRefused(this::generator);
        Destinations.checkWritable(common.output());
        Destinations.write(common.output(), terminal(), generator::write);
    }

    private GraphGenerator generator() {
        GraphGenerator generator = web ? GraphGenerator.web(vertices) : GraphGenerator.communities(vertices);
        Optional.ofNullable(degree).ifPresent(generator::averageDegree);
        Optional.ofNullable(communitySize).ifPresent(generator::communitySize);
        Optional.ofNullable(mixing).ifPresent(generator::mixing);
        return common.configure(generator).monitor(terminal());
    }
}
