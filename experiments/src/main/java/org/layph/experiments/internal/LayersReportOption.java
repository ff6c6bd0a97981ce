package org.layph.experiments.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.Destinations;
import org.layph.cli.internal.LayerOptions;
import org.layph.cli.internal.LayersExtension;
import org.layph.cli.internal.Terminal;
import org.layph.cli.internal.UsageException;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.picture.LayersPage;
import org.layph.experiments.internal.report.Page;
import org.layph.formats.internal.output.OutputFile;
import org.layph.graph.Graph;
import org.layph.internal.LayerCensus;
import org.layph.layering.internal.Layers;
import org.layph.replication.internal.HostChoices;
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
    public void run(Path graphFile, Graph graph, LayerOptions layering, Terminal terminal) {
        if (file == null) {
            return;
        }
        // Layering only reads the graph.
        try (Workers workers = new Workers(layering.threads())) {
            org.layph.layering.internal.LayerOptions options = new org.layph.layering.internal.LayerOptions(
                    layering.maxSubgraphSize(), HostChoices.of(layering.replication()));
            Layers layers = Layers.build(GraphStore.of(graph), options, workers, terminal);
            String settings = "K = " + layering.maxSubgraphSize() + ", replication " + layering.replication();
            Page page = LayersPage.of(
                    ExperimentCommand.nameOf(graphFile), settings, layers, LayerCensus.of(layers, workers));
            OutputFile.write(file, page::writeTo);
        }
    }
}
