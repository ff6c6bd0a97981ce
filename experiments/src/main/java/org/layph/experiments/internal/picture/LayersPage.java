package org.layph.experiments.internal.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.shortcuts.internal.LayerSizes;

/** Shows a layering: a map of the subgraphs, their sizes, and what stays on the upper layer. */
public final class LayersPage {
    private static final int LISTED = 20;

    private LayersPage() {}

    public static HtmlPage of(String graph, String settings, Layers layers, LayerSizes sizes) {
        HtmlPage page = new HtmlPage("The layers of " + graph);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Graph", Digits.of(sizes.vertices()) + " vertices, " + Digits.of((double) sizes.edges()) + " edges");
        facts.put("Settings", settings);
        facts.put(
                "Subgraphs",
                Digits.of(sizes.subgraphs()) + ", with " + Digits.of((double) sizes.proxies()) + " proxies and "
                        + Digits.of((double) sizes.shortcuts()) + " stored shortcuts");
        facts.put(
                "Upper layer",
                Digits.of(sizes.upperVertices()) + " vertices, " + Digits.of((double) sizes.upperEdges())
                        + " edges and shortcuts");
        facts.put(
                "Memory",
                "about " + Digits.of(LiveHeap.megabytes(sizes.bytes()))
                        + " MB for the layers and one set of shortcuts");
        page.facts(facts);

        Contacts contacts = new Contacts(layers);
        List<Subgraph> largest = layers.subgraphs().stream()
                .sorted(Comparator.comparingInt(Subgraph::size).reversed())
                .toList();
        List<Integer> busiest = IntStream.range(0, layers.hostCount())
                .boxed()
                .sorted(Comparator.comparingInt(
                        host -> -contacts.subgraphsOf(host).size()))
                .toList();
        if (largest.isEmpty()) {
            page.paragraph("No subgraph is worth folding, so the whole graph is on the upper layer.");
        } else {
            page.heading("Subgraphs and their links");
            new LayerMap(layers, contacts, largest, busiest).draw(page);
            page.heading("Sizes");
            page.plot(sizes(largest));
            page.plot(shares(sizes));
            page.table(
                    List.of("Largest subgraphs, by one of their vertices", "Folded vertices", "Edges", "Proxies"),
                    largest.stream()
                            .limit(LISTED)
                            .map(subgraph -> row(layers, contacts, subgraph))
                            .toList());
        }
        if (!busiest.isEmpty()) {
            page.heading("The upper layer");
            page.paragraph(
                    "Every edge between two subgraphs has an end here. These vertices touch the most subgraphs.");
            page.table(
                    List.of("Vertex", "Subgraphs touched", "Edges out", "Edges in"),
                    busiest.stream()
                            .limit(LISTED)
                            .map(host -> row(layers, contacts, host))
                            .toList());
        }
        return page;
    }

    private static List<String> row(Layers layers, Contacts contacts, Subgraph subgraph) {
        return List.of(
                layers.graph().table().id(subgraph.vertex(subgraph.size() - 1)).toString(),
                Digits.of(subgraph.size()),
                Digits.of((double) contacts.edges(subgraph)),
                Digits.of(contacts.proxies(subgraph)));
    }

    private static List<String> row(Layers layers, Contacts contacts, int host) {
        GraphStore graph = layers.graph();
        int vertex = layers.vertexOfHost(host);
        return List.of(
                graph.table().id(vertex).toString(),
                Digits.of(contacts.subgraphsOf(host).size()),
                Digits.of(graph.out().size(vertex)),
                Digits.of(graph.in().size(vertex)));
    }

    /** Plots a histogram of subgraph sizes, with bins that end at the powers of two. */
    private static Plot sizes(List<Subgraph> largestFirst) {
        double[] counts = new double[sizeClass(largestFirst.get(0)) + 1];
        largestFirst.forEach(subgraph -> counts[sizeClass(subgraph)]++);
        return new Plot(
                Plot.Style.BARS,
                "The sizes of the subgraphs",
                "Folded vertices, up to",
                "Subgraphs",
                IntStream.range(0, counts.length)
                        .mapToObj(power -> String.valueOf(1 << power))
                        .toList(),
                List.of(new Plot.Series(
                        "subgraphs", Arrays.stream(counts).boxed().toList())));
    }

    private static int sizeClass(Subgraph subgraph) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(subgraph.size() - 1);
    }

    private static Plot shares(LayerSizes sizes) {
        List<Double> upper = List.of(
                100.0 * sizes.upperVertices() / sizes.vertices(),
                100.0 * (double) sizes.upperEdges() / (double) Math.max(1, sizes.edges()));
        return new Plot(
                Plot.Style.BARS,
                "The upper layer against the whole graph",
                "What is counted",
                "Share of the graph (%)",
                List.of("vertices", "edges"),
                List.of(new Plot.Series("graph", List.of(100.0, 100.0)), new Plot.Series("upper layer", upper)));
    }
}
