package org.layph.experiments.internal.work;

import java.util.SplittableRandom;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.program.Algorithms;
import org.layph.program.RoundProgram;

/** The neural program that is measured: a two-layer GCN on random features. */
public final class MeasuredGcn {
    private static final int FEATURES = 16;
    private static final int CLASSES = 8;

    private MeasuredGcn() {}

    public static RoundProgram gcn(long seed) {
        return Algorithms.gcn(seed, FEATURES, FEATURES, CLASSES);
    }

    /** Returns a copy of the graph with features on every vertex. */
    public static Graph withFeatures(Graph graph, long seed) {
        GraphStore copy = GraphStore.of(graph).copy();
        SplittableRandom random = new SplittableRandom(seed);
        for (int vertex : copy.sortedVertices()) {
            copy.setFeatures(vertex, random.doubles(FEATURES).toArray());
        }
        return copy;
    }
}
