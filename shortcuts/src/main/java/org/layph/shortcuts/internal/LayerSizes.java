package org.layph.shortcuts.internal;

import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.layering.internal.Layers;
import org.layph.program.Algorithms;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.elimination.Shortcuts;

/** The size of a graph's layers. The public {@code LayerSummary} describes each figure. */
public record LayerSizes(
        int vertices,
        long edges,
        int subgraphs,
        int upperVertices,
        long upperEdges,
        long proxies,
        long shortcuts,
        long bytes) {
    /** Measures the layers. Breadth-first search supplies the shortcuts, since weights do not decide which exist. */
    public static LayerSizes of(Layers layers, Workers workers) {
        GraphStore graph = layers.graph();
        VertexProgram search = Algorithms.breadthFirst(0);
        Context context = new Context(graph, workers, 0, Trimming.DEPENDENCE);
        Shortcuts shortcuts = Shortcuts.of(layers, search, Probing.ofBuiltIn(search), context, true);
        long upperEdges = shortcuts.upper().edges() + shortcuts.loose().count();
        return new LayerSizes(
                graph.vertexCount(),
                graph.edgeCount(),
                layers.inUse().size(),
                (int) layers.livingHosts().count(),
                graph.isDirected() ? upperEdges : (upperEdges + 1) / 2,
                shortcuts.folds().stream()
                        .mapToLong(fold -> fold.size() - fold.folded())
                        .sum(),
                shortcuts.entries(),
                layers.bytes() + shortcuts.bytes());
    }
}
