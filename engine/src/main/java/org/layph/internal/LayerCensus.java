package org.layph.internal;

import java.util.stream.IntStream;
import org.layph.LayerSummary;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.Shortcuts;

/** The facts behind a {@link LayerSummary}. */
public record LayerCensus(
        int vertices,
        long edges,
        int subgraphs,
        int upperVertices,
        long upperEdges,
        long proxies,
        long shortcuts,
        long bytes) {
    /** Counts with the shortcuts of breadth-first search: which shortcuts exist does not depend on their weights. */
    public static LayerCensus of(Layers layers, Workers workers) {
        GraphStore graph = layers.graph();
        VertexProgram search = Algorithms.breadthFirst(0);
        Shortcuts shortcuts = new Shortcuts(layers, search, Probing.ofBuiltIn(search), workers);
        long upperEdges = shortcuts.upper().edges();
        return new LayerCensus(
                graph.vertexCount(),
                graph.edgeCount(),
                layers.subgraphs().size(),
                (int) IntStream.range(0, layers.hostCount())
                        .map(layers::vertexOfHost)
                        .filter(graph::isAlive)
                        .count(),
                graph.isDirected() ? upperEdges : (upperEdges + 1) / 2,
                layers.subgraphs().stream().mapToLong(Subgraph::proxies).sum(),
                shortcuts.entries(),
                layers.bytes() + shortcuts.bytes());
    }
}
