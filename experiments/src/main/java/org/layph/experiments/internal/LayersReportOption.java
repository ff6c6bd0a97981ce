package org.layph.experiments.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.describe.LayersExtension;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.picture.LayersPage;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.formats.internal.output.OutputFile;
import org.layph.graph.Graph;
import org.layph.layering.internal.Layers;
import org.layph.replication.internal.HostChoices;
import org.layph.shortcuts.internal.LayerSizes;
import picocli.CommandLine.Option;

/** {@code layph layers --report}. */
public final class LayersReportOption implements LayersExtension {
    @Option(names = "--report", paramLabel = "FILE", description = "Also draw the layering, as one HTML file.")
    private @Nullable Path file;

    public LayersReportOption() {}

    @Override
    public void check() {
        UsageException.require(
                !Terminal.isStandard(file), "--report must name a file, since the figures go to standard output");
        Destinations.checkWritable(file);
    }

    @Override
    public void run(Path graphFile, Graph graph, LayeringOptions layering, Terminal terminal) {
        if (file == null) {
            return;
        }
        // Layering only reads the graph.
        try (Workers workers = new Workers(layering.threads())) {
            org.layph.layering.internal.LayerOptions options = new org.layph.layering.internal.LayerOptions(
                    layering.maxSubgraphSize(), HostChoices.of(layering.replication()));
            Layers layers = Layers.build(GraphStore.of(graph), options, workers, terminal);
            String settings = "K = " + layering.maxSubgraphSize() + ", replication " + layering.replication();
            HtmlPage page = LayersPage.of(
                    ExperimentCommand.nameOf(graphFile), settings, layers, LayerSizes.of(layers, workers));
            OutputFile.write(file, page::writeTo);
        }
    }
}
