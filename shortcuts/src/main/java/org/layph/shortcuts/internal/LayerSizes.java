package org.layph.shortcuts.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.plan.Context;
import org.layph.core.internal.plan.Probing;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.layering.internal.Layers;
import org.layph.program.Algorithms;
import org.layph.program.Trimming;
import org.layph.program.VertexProgram;
import org.layph.shortcuts.internal.elimination.PathShortcuts;
import org.layph.shortcuts.internal.elimination.Shortcuts;
import org.layph.shortcuts.internal.levels.Levels;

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
    /** Measures the first level. Breadth-first search supplies the shortcuts, since weights do not decide which exist. */
    public static LayerSizes of(Layers layers, Workers workers) {
        return of(shortcutsOf(layers, workers));
    }

    /** Measures the levels that routes would get, given the most that are wanted. */
    public static List<LayerSizes> of(Layers layers, int wanted, Workers workers) {
        PathShortcuts first = shortcutsOf(layers, workers);
        try {
            List<LayerSizes> sizes = new ArrayList<>(List.of(of(first)));
            first.requireAll();
            Levels levels = new Levels(first, wanted, workers);
            IntStream.range(1, levels.count()).forEach(level -> sizes.add(of(levels.get(level))));
            return sizes;
        } finally {
            first.release();
        }
    }

    private static PathShortcuts shortcutsOf(Layers layers, Workers workers) {
        VertexProgram search = Algorithms.breadthFirst(0);
        Context context = new Context(layers.graph(), workers, 0, Trimming.DEPENDENCE);
        return (PathShortcuts) Shortcuts.of(layers, search, Probing.ofBuiltIn(search), context, true);
    }

    private static LayerSizes of(Shortcuts shortcuts) {
        Layers layers = shortcuts.layers();
        GraphStore graph = layers.graph();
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
