package org.layph.experiments.internal.work;

import org.layph.core.internal.store.GraphStore;
import org.layph.formats.GraphGenerator;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** The algorithms that the papers evaluate. */
public enum Algorithm {
    SSSP("SSSP", true),
    SSWP("SSWP", true),
    BFS("BFS", false),
    WCC("WCC", false),
    PAGERANK("PageRank", false),
    PHP("PHP", false);

    private final String title;
    private final boolean needsWeights;

    Algorithm(String title, boolean needsWeights) {
        this.title = title;
        this.needsWeights = needsWeights;
    }

    public VertexProgram from(VertexId source) {
        return switch (this) {
            case SSSP -> Algorithms.shortestPaths(source);
            case SSWP -> Algorithms.widestPaths(source);
            case BFS -> Algorithms.breadthFirst(source);
            case WCC -> Algorithms.connectedComponents();
            case PAGERANK -> Algorithms.pageRank();
            case PHP -> Algorithms.hittingProbability(source);
        };
    }

    public boolean needsWeights() {
        return needsWeights;
    }

    /** Whether the algorithm needs weights and the graph has none. */
    public boolean lacksWeightsIn(Graph graph) {
        return needsWeights && !GraphStore.of(graph).out().isWeighted();
    }

    /**
     * Returns the graph itself, or a copy with random weights if the algorithm needs weights and the graph has none.
     */
    public Graph fit(Graph graph, long seed) {
        return lacksWeightsIn(graph) ? withWeights(graph, seed) : graph;
    }

    /** A copy with random weights from 1 to 100. */
    public static Graph withWeights(Graph graph, long seed) {
        return GraphGenerator.withRandomWeights(graph, 1, 100, seed);
    }

    @Override
    public String toString() {
        return title;
    }
}
