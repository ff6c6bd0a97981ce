package org.layph;

import java.util.List;
import java.util.stream.IntStream;
import org.layph.shortcuts.internal.LayerSizes;

/** The size of a graph's layers at one moment. */
public final class LayerSummary {
    private final LayerSizes sizes;

    private final List<LayerSizes> levels;

    LayerSummary(List<LayerSizes> levels) {
        this.levels = levels;
        sizes = levels.get(0);
    }

    /** Returns a summary for each level that routes get, this one first. The graph of each further level is the upper layer of the one before, with an edge for each direction. */
    public List<LayerSummary> levels() {
        return IntStream.range(0, levels.size())
                .mapToObj(level -> new LayerSummary(levels.subList(level, levels.size())))
                .toList();
    }

    /** Returns the number of vertices in the graph. */
    public int vertices() {
        return sizes.vertices();
    }

    /** Returns the number of edges in the graph, an undirected one counted once. */
    public long edges() {
        return sizes.edges();
    }

    /** Returns the number of folded subgraphs. */
    public int subgraphs() {
        return sizes.subgraphs();
    }

    /** Returns the number of vertices on the upper layer. */
    public int upperVertices() {
        return sizes.upperVertices();
    }

    /** Returns the edges and shortcuts on the upper layer, counted as in {@link #edges()}, which they may exceed. */
    public long upperEdges() {
        return sizes.upperEdges();
    }

    /** Returns the number of proxies: one for each host in each subgraph that it touches. */
    public long proxies() {
        return sizes.proxies();
    }

    /** Returns the number of stored shortcuts: those between proxies, and the rows that lead to internal vertices. */
    public long shortcuts() {
        return sizes.shortcuts();
    }

    /** Returns an estimate of the memory of the layers and one set of shortcuts, without the graph and the values. */
    public long bytes() {
        return sizes.bytes();
    }

    @Override
    public String toString() {
        return upperVertices() + " of " + vertices() + " vertices and " + upperEdges() + " of " + edges()
                + " edges on the upper layer, " + subgraphs() + " subgraphs";
    }
}
