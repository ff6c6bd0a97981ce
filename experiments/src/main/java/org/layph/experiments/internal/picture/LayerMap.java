package org.layph.experiments.internal.picture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;

/** Draws the largest subgraphs as discs and the hosts that touch the most subgraphs as squares, in SVG. */
final class LayerMap {
    private static final int MOST_SUBGRAPHS = 300;
    private static final int MOST_HOSTS = 20;
    private static final int LINKS_PER_NODE = 3;
    private static final int PROXIES_PER_HOST = 12;
    private static final int LONGEST_LABEL = 24;
    private static final int LABEL_WIDTH = 80;
    private static final int LABEL_HEIGHT = 24;
    private static final double HOST_RADIUS = 5;

    /** The share of the picture that the discs cover. */
    private static final double FILLED_SHARE = 0.1;

    private final Layers layers;
    private final Contacts contacts;
    private final List<Subgraph> subgraphs;
    private final List<Integer> hosts;

    /** The strength of the link between two nodes. The drawn subgraphs are numbered first, then the drawn hosts. */
    private final double[][] strength;

    LayerMap(Layers layers, Contacts contacts, List<Subgraph> largestFirst, List<Integer> busiestFirst) {
        this.layers = layers;
        this.contacts = contacts;
        subgraphs = largestFirst.subList(0, Math.min(MOST_SUBGRAPHS, largestFirst.size()));
        hosts = busiestFirst.subList(0, Math.min(MOST_HOSTS, busiestFirst.size()));
        int nodes = subgraphs.size() + hosts.size();
        strength = new double[nodes][nodes];
        int[] nodeOf = new int[largestFirst.size()];
        Arrays.fill(nodeOf, -1);
        for (int node = 0; node < subgraphs.size(); node++) {
            nodeOf[subgraphs.get(node).number()] = node;
        }
        for (int rank = 0; rank < busiestFirst.size(); rank++) {
            int[] touched = contacts.subgraphsOf(busiestFirst.get(rank))
                    .intStream()
                    .map(number -> nodeOf[number])
                    .filter(node -> node >= 0)
                    .toArray();
            for (int node : touched) {
                if (rank < hosts.size()) {
                    strength[subgraphs.size() + rank][node] = 1;
                } else {
                    // A host adds a total strength of 1 to each subgraph's links, so that hubs do not dominate.
                    Arrays.stream(touched)
                            .filter(other -> other != node)
                            .forEach(other -> strength[node][other] += 1.0 / (touched.length - 1));
                }
            }
        }
    }

    private List<Layout.Link> links() {
        Set<Layout.Link> links = new LinkedHashSet<>();
        for (int node = 0; node < strength.length; node++) {
            int from = node;
            IntStream.range(0, strength.length)
                    .filter(other -> strength[from][other] > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> -strength[from][other]))
                    .limit(from < subgraphs.size() ? LINKS_PER_NODE : PROXIES_PER_HOST)
                    .forEach(other -> links.add(new Layout.Link(Math.max(from, other), Math.min(from, other))));
        }
        return List.copyOf(links);
    }

    void draw(HtmlPage page) {
        double folded = subgraphs.stream().mapToDouble(Subgraph::size).sum();
        double areaPerVertex = FILLED_SHARE * Layout.WIDTH * Layout.HEIGHT / folded;
        double[] radii = new double[strength.length];
        Arrays.setAll(
                radii,
                node -> node < subgraphs.size()
                        ? Math.sqrt(areaPerVertex * subgraphs.get(node).size() / Math.PI)
                        : HOST_RADIUS);
        List<Layout.Link> links = links();
        Layout layout = new Layout(radii, links);

        page.paragraph("Each blue disc is a subgraph, and its area shows how many vertices it folds. Drawn are "
                + subgraphs.size() + " of " + Digits.of(layers.subgraphs().size()) + ", largest first, which hold "
                + Digits.percent(folded, layers.graph().vertexCount())
                + " of the vertices. The orange squares are the " + hosts.size()
                + " vertices of the upper layer that touch the most "
                + "subgraphs, each with lines to at most " + PROXIES_PER_HOST
                + " of them. Grey lines lead from each subgraph to the "
                + LINKS_PER_NODE
                + " with which it shares the most other such vertices. Point at a shape to see its figures.");
        page.markup("<svg role=\"img\" aria-label=\"A map of the subgraphs\" viewBox=\"0 0 " + Layout.WIDTH + " "
                + Layout.HEIGHT + "\">\n");
        for (Layout.Link link : links) {
            page.markup(String.format(
                    Locale.ROOT,
                    "<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke-width=\"%.1f\"/>\n",
                    link.one() < subgraphs.size() ? "link" : "proxy",
                    layout.x(link.one()),
                    layout.y(link.one()),
                    layout.x(link.other()),
                    layout.y(link.other()),
                    Math.min(4, 0.6 + 0.5 * Math.sqrt(strength[link.one()][link.other()]))));
        }
        for (int node = 0; node < subgraphs.size(); node++) {
            Subgraph subgraph = subgraphs.get(node);
            page.markup(String.format(
                    Locale.ROOT,
                    "<circle class=\"subgraph\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"><title>%,d vertices, among them %s; %,d proxies</title></circle>\n",
                    layout.x(node),
                    layout.y(node),
                    radii[node],
                    subgraph.size(),
                    HtmlPage.escape(nameOf(subgraph.vertex(subgraph.size() - 1))),
                    contacts.proxies(subgraph)));
        }
        for (int node = subgraphs.size(); node < radii.length; node++) {
            double x = layout.x(node);
            double y = layout.y(node);
            boolean crowded = IntStream.range(subgraphs.size(), node)
                    .anyMatch(other -> Math.abs(layout.x(other) - x) < LABEL_WIDTH
                            && Math.abs(layout.y(other) - y) < LABEL_HEIGHT);
            page.markup(host(hosts.get(node - subgraphs.size()), x, y, crowded));
        }
        page.markup("</svg>\n");
    }

    private String host(int host, double x, double y, boolean crowded) {
        String name = nameOf(layers.vertexOfHost(host));
        boolean shorten = name.codePointCount(0, name.length()) > LONGEST_LABEL;
        String label = shorten ? name.substring(0, name.offsetByCodePoints(0, LONGEST_LABEL)) + "…" : name;
        boolean right = x > Layout.WIDTH / 2.0;
        return String.format(
                Locale.ROOT,
                """
                <rect class="host" x="%.1f" y="%.1f" width="%.0f" height="%.0f"><title>%s touches %,d subgraphs</title></rect>
                <text x="%.1f" y="%.1f" text-anchor="%s">%s</text>
                """,
                x - HOST_RADIUS,
                y - HOST_RADIUS,
                2 * HOST_RADIUS,
                2 * HOST_RADIUS,
                HtmlPage.escape(name),
                contacts.subgraphsOf(host).size(),
                x + (right ? -8 : 8),
                y + 4,
                right ? "end" : "start",
                crowded ? "" : HtmlPage.escape(label));
    }

    private String nameOf(int vertex) {
        return layers.graph().table().id(vertex).toString();
    }
}
