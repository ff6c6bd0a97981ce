package org.layph;

import java.util.Random;
import org.layph.PlainGraph.Arc;
import org.layph.graph.UpdateBatch;

/** A random graph of small clusters, with self-loops, parallel edges, ties and sinks, and batches of every kind for it. */
final class RandomWork {
    private static final int CLUSTER = 10;

    final PlainGraph graph;
    private final Random random;
    private final double[] weights;
    private final int range;

    RandomWork(Random random, double... weights) {
        this.random = random;
        this.weights = weights;
        graph = new PlainGraph(random.nextInt(4) > 0);
        range = CLUSTER * (3 + random.nextInt(6));
        for (int i = range * (1 + random.nextInt(3)); i > 0; i--) {
            long from = random.nextInt(range);
            graph.add(from, random.nextInt(12) == 0 ? random.nextInt(range) : near(from), weight());
        }
    }

    /** Also applies the batch to the plain graph. */
    UpdateBatch nextBatch() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int i = random.nextInt(8) == 0 ? 40 : random.nextInt(6); i > 0; i--) {
            long vertex = random.nextInt(8) == 0 ? random.nextInt(3) : random.nextInt(range + CLUSTER);
            Arc edge = graph.edges.isEmpty() ? new Arc(0, 1, 1) : graph.edges.get(random.nextInt(graph.edges.size()));
            switch (random.nextInt(16)) {
                case 0 -> batch.removeVertex(vertex);
                case 1 -> batch.addVertex(vertex);
                case 2, 3 -> batch.addEdge(vertex, random.nextInt(range), weight());
                case 4, 5, 6, 7, 8 -> batch.addEdge(vertex, near(vertex), weight());
                case 9, 10 -> batch.setEdge(edge.from(), edge.to(), weight());
                case 11 -> batch.removeEdge(edge.from(), edge.to(), edge.weight());
                case 12 -> batch.addEdge(vertex, edge.to(), weight()).removeEdge(vertex, edge.to());
                default -> batch.removeEdge(edge.from(), edge.to());
            }
        }
        graph.apply(batch.build());
        return batch.build();
    }

    private long near(long vertex) {
        return vertex / CLUSTER * CLUSTER + random.nextInt(CLUSTER);
    }

    private double weight() {
        return weights[random.nextInt(weights.length)];
    }
}
