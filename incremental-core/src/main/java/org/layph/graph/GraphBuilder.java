package org.layph.graph;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.spi.Draft;
import org.layph.core.internal.spi.Drafts;

/** Collects vertices and edges for one {@link Graph}. A missing weight is 1, and an edge adds its ends. */
public final class GraphBuilder {
    private static final Drafts DRAFTS = ServiceLoader.load(Drafts.class, Drafts.class.getClassLoader())
            .findFirst()
            .orElseThrow(
                    () -> new IllegalStateException("the files under META-INF/services are missing from Layph's jar"));

    private @Nullable Draft<VertexId, Graph> draft = DRAFTS.create(VertexId.class, Graph.class);
    private boolean directed = true;
    private boolean simple;

    GraphBuilder() {}

    /** Makes every edge, whenever it is added, lead both ways. */
    public GraphBuilder undirected() {
        directed = false;
        return this;
    }

    /** Keeps only the first edge between each pair of vertices, now and in later updates. */
    public GraphBuilder simple() {
        simple = true;
        return this;
    }

    /** Adds a vertex, unless it exists. */
    public GraphBuilder addVertex(long vertex) {
        draft().vertex(vertex);
        return this;
    }

    /** Adds a vertex, unless it exists. */
    public GraphBuilder addVertex(String vertex) {
        return addVertex(VertexId.of(vertex));
    }

    /** Adds a vertex, unless it exists. */
    public GraphBuilder addVertex(VertexId vertex) {
        draft().vertex(vertex);
        return this;
    }

    /** Adds an edge of weight 1. */
    public GraphBuilder addEdge(long source, long target) {
        return addEdge(source, target, 1);
    }

    /** Adds an edge of weight 1. */
    public GraphBuilder addEdge(String source, String target) {
        return addEdge(source, target, 1);
    }

    /** Adds an edge; see {@link #addEdge(VertexId, VertexId, double)}. */
    public GraphBuilder addEdge(long source, long target, double weight) {
        double checked = Numbers.weight(weight);
        Draft<VertexId, Graph> edges = draft();
        edges.edge(edges.vertex(source), edges.vertex(target), checked);
        return this;
    }

    /** Adds an edge; see {@link #addEdge(VertexId, VertexId, double)}. */
    public GraphBuilder addEdge(String source, String target, double weight) {
        return addEdge(VertexId.of(source), VertexId.of(target), weight);
    }

    /**
     * Adds an edge.
     *
     * @throws IllegalArgumentException if the weight is infinite or NaN
     */
    public GraphBuilder addEdge(VertexId source, VertexId target, double weight) {
        double checked = Numbers.weight(weight);
        Draft<VertexId, Graph> edges = draft();
        edges.edge(edges.vertex(source), edges.vertex(target), checked);
        return this;
    }

    /**
     * Gives a vertex the features that neural programs read, and adds the vertex if it is new.
     *
     * @throws IllegalArgumentException if a feature is infinite or NaN
     */
    public GraphBuilder setFeatures(VertexId vertex, double... features) {
        double[] checked = Numbers.features(features);
        draft().features(draft().vertex(vertex), checked);
        return this;
    }

    /** Builds the graph. The builder hands its memory over, so any later call throws {@link IllegalStateException}. */
    public Graph build() {
        Draft<VertexId, Graph> finished = draft();
        draft = null;
        return finished.build(directed, simple);
    }

    private Draft<VertexId, Graph> draft() {
        if (draft == null) {
            throw new IllegalStateException("this builder has already built its graph");
        }
        return draft;
    }
}
