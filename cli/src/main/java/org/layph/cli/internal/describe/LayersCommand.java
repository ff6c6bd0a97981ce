package org.layph.cli.internal.describe;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.layph.LayerSummary;
import org.layph.Layph;
import org.layph.cli.internal.options.GraphOptions;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.cli.internal.terminal.Destinations;
import org.layph.cli.internal.terminal.Subcommand;
import org.layph.graph.Graph;
import org.layph.program.Algorithms;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code layph layers}. */
@Command(
        name = "layers",
        description = "Describes how a graph is layered.",
        footer = {"  layph layers web.txt", "  layph layers roads.gr -K 200 --replication none --json"})
public final class LayersCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "GRAPH", description = "A graph in any known format; - is standard input.")
    private Path graphFile = Path.of("");

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Mixin
    private final LayeringOptions layering = new LayeringOptions();

    @Mixin
    private final GraphOptions reading = new GraphOptions();

    private final List<LayersExtension> extensions = new ArrayList<>();

    /** Takes on the options of later modules. */
    public static void extend(CommandLine line) {
        for (LayersExtension extension : ServiceLoader.load(LayersExtension.class)) {
            line.addMixin(extension.getClass().getName(), extension);
            line.<LayersCommand>getCommand().extensions.add(extension);
        }
    }

    @Override
    public void run() {
        layering.check();
        Destinations.checkDistinct(spec());
        extensions.forEach(LayersExtension::check);
        // Like components, layers do not depend on which column is the weight.
        Graph graph = reading.read(graphFile, Algorithms.connectedComponents(), terminal());
        extensions.forEach(extension -> extension.run(graphFile, graph, layering, terminal()));
        LayerSummary layers;
        try (Layph layph =
                layering.configure(Layph.builder(graph)).monitor(terminal()).build()) {
            layers = layph.layers();
        }
        terminal().releaseNotices();
        JsonObject figures = figuresOf(layers);
        if (json) {
            JsonArray levels = new JsonArray();
            layers.levels().forEach(level -> levels.add(figuresOf(level)));
            figures.add("levels", levels);
            terminal().print(figures.toString());
        } else {
            figures.keySet().forEach(key -> terminal().print(key + ": " + figures.get(key) + share(figures, key)));
            terminal().print("levels: " + layers.levels().size());
        }
    }

    private static JsonObject figuresOf(LayerSummary layers) {
        JsonObject figures = new JsonObject();
        figures.addProperty("vertices", layers.vertices());
        figures.addProperty("edges", layers.edges());
        figures.addProperty("subgraphs", layers.subgraphs());
        figures.addProperty("upperVertices", layers.upperVertices());
        figures.addProperty("upperEdges", layers.upperEdges());
        figures.addProperty("proxies", layers.proxies());
        figures.addProperty("shortcuts", layers.shortcuts());
        figures.addProperty("bytes", layers.bytes());
        return figures;
    }

    private static String share(JsonObject figures, String key) {
        if (!key.startsWith("upper")) {
            return "";
        }
        double whole = figures.get(key.substring("upper".length()).toLowerCase(Locale.ROOT))
                .getAsDouble();
        return whole == 0
                ? ""
                : String.format(Locale.ROOT, " (%.1f%%)", 100 * figures.get(key).getAsDouble() / whole);
    }
}
