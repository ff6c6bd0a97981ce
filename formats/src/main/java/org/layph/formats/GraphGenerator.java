package org.layph.formats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.generate.CommunityModel;
import org.layph.formats.internal.generate.GraphModel;
import org.layph.formats.internal.generate.IntegerWeights;
import org.layph.formats.internal.generate.TileModel;
import org.layph.formats.internal.output.OutputFile;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;

/**
 * Makes graphs on the vertices 0 to n - 1: directed ones with communities, without self-loops or parallel edges, or
 * {@link #tiles} of a given graph. The same options and seed give the same graph, built or written. A value out of range
 * is an {@link IllegalArgumentException}.
 */
public final class GraphGenerator {
    private final int vertices;
    private final boolean web;
    private final @Nullable GraphStore tile;
    private final int copies;
    private double averageDegree = 10;
    private int communitySize = 100;
    private double mixing;
    private @Nullable IntegerWeights weights;
    private long seed = 1;
    private Monitor monitor = Monitor.SILENT;

    private GraphGenerator(long vertices, boolean web, @Nullable GraphStore tile, int copies) {
        if (vertices < 1 || vertices > Growth.MAX_VERTICES) {
            throw new IllegalArgumentException(
                    "the number of vertices must be between 1 and " + Growth.MAX_VERTICES + ", not " + vertices);
        }
        this.vertices = (int) vertices;
        this.web = web;
        this.tile = tile;
        this.copies = copies;
        mixing = web ? 0.05 : 0.01;
    }

    /** Starts a graph whose degrees and communities are all of similar size. */
    public static GraphGenerator communities(int vertices) {
        return new GraphGenerator(vertices, false, null, 1);
    }

    /**
     * Starts a graph like a crawl: sites of skewed sizes with folders and a menu, skewed degrees, sinks, and links between
     * sites that mostly go to popular front pages.
     */
    public static GraphGenerator web(int vertices) {
        return new GraphGenerator(vertices, true, null, 1);
    }

    /**
     * Starts a graph of several copies of the tile, with a share of the edges, the {@link #mixing}, redirected to the same
     * target in another copy. Every vertex keeps its degrees, self-loops stay, and the direction is the tile's. With n
     * vertices in the tile, the one with the i-th least id is c * n + i in copy c, both from 0. Features are not copied.
     *
     * <p>The tile must not change while this generator is in use. The degree and the communities are its own, so {@link
     * #averageDegree} and {@link #communitySize} throw {@link IllegalStateException}.
     */
    public static GraphGenerator tiles(Graph tile, int copies) {
        if (copies < 1) {
            throw new IllegalArgumentException("the number of copies must be at least 1, not " + copies);
        }
        if (tile.vertexCount() == 0) {
            throw new IllegalArgumentException("a graph without vertices cannot be tiled");
        }
        return new GraphGenerator((long) copies * tile.vertexCount(), false, GraphStore.readable(tile), copies);
    }

    /** Returns a copy of a graph with a random integer weight from {@code min} to {@code max} on every edge. */
    public static Graph withRandomWeights(Graph graph, int min, int max, long seed) {
        return new IntegerWeights(min, max).applyTo(GraphStore.readable(graph), seed);
    }

    /** Sets the mean number of out-edges; 10 by default. The graph has fewer if its communities cannot hold them. */
    public GraphGenerator averageDegree(double degree) {
        requireNoTile("the average degree");
        if (!(degree > 0 && degree <= 1e6)) {
            throw new IllegalArgumentException("the average degree must be above 0 and at most 1000000, not " + degree);
        }
        this.averageDegree = degree;
        return this;
    }

    /** Sets the mean number of vertices in a community, whose ids are consecutive; 100 by default. */
    public GraphGenerator communitySize(int size) {
        requireNoTile("the community size");
        if (size < 2) {
            throw new IllegalArgumentException("the community size must be at least 2, not " + size);
        }
        this.communitySize = size;
        return this;
    }

    /** Sets the share of edges that leave their community or copy; by default 0.01, or 0.05 for {@link #web}. */
    public GraphGenerator mixing(double share) {
        this.mixing = UpdateGenerator.share("edges between " + (tile == null ? "communities" : "copies"), share);
        return this;
    }

    /** Draws integer weights from {@code min} to {@code max}; by default each is 1, or the tile's. The edges stay the same. */
    public GraphGenerator weights(int min, int max) {
        this.weights = new IntegerWeights(min, max);
        return this;
    }

    /** Sets the seed; 1 by default. */
    public GraphGenerator seed(long seed) {
        this.seed = seed;
        return this;
    }

    /** Sends progress to this monitor. */
    public GraphGenerator monitor(Monitor monitor) {
        this.monitor = requireNonNull(monitor);
        return this;
    }

    /**
     * Builds the graph in memory.
     *
     * @throws HeapTooSmallException if it will not fit
     */
    public Graph build() {
        return Faults.restated(() -> model().build(monitor));
    }

    /** Writes an edge list without holding the graph in memory; see {@link GraphFiles#write(Graph, Path)}. */
    public void write(Path file) {
        OutputFile.write(file, this::write);
    }

    /** Writes an edge list to a stream, which stays open. */
    public void write(OutputStream stream) {
        Faults.restatedIn(() -> model().write(stream, monitor));
    }

    private void requireNoTile(String option) {
        if (tile != null) {
            throw new IllegalStateException(option + " of a tiled graph is that of its tile, and cannot be set");
        }
    }

    private GraphModel model() {
        if (tile != null) {
            return new TileModel(tile, copies, mixing, weights, seed);
        }
        IntegerWeights drawn = requireNonNullElse(weights, IntegerWeights.ONE);
        return new CommunityModel(vertices, web, averageDegree, communitySize, mixing, drawn, seed);
    }
}
