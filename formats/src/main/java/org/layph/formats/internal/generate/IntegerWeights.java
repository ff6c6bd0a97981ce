package org.layph.formats.internal.generate;

import java.util.SplittableRandom;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;

/** Weights drawn uniformly from the integers min to max. */
public record IntegerWeights(int min, int max) {
    public static final IntegerWeights ONE = new IntegerWeights(1, 1);

    public IntegerWeights {
        if (min > max) {
            throw new IllegalArgumentException("no weight lies between " + min + " and " + max);
        }
    }

    double draw(SplittableRandom random) {
        return min == max ? min : (double) random.nextLong(min, max + 1L);
    }

    public Graph applyTo(GraphStore graph, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphDraft draft = new GraphDraft();
        int[] drafted = new int[graph.limit()];
        int[] vertices = graph.sortedVertices();
        for (int vertex : vertices) {
            drafted[vertex] = draft.vertex(graph.table().id(vertex));
            double[] features = graph.features(vertex);
            if (features != null) {
                draft.features(drafted[vertex], features);
            }
        }
        Adjacency out = graph.out();
        for (int vertex : vertices) {
            for (int i = graph.isDirected() ? 0 : out.lowerBound(vertex, vertex); i < out.size(vertex); i++) {
                draft.edge(drafted[vertex], drafted[out.neighbour(vertex, i)], draw(random));
            }
        }
        return draft.build(graph.isDirected(), graph.isSimple(), Adjacency.PAGE_SIZE);
    }
}
