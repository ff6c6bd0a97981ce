package org.layph;

import java.util.Random;
import org.layph.PlainGraph.Arc;
import org.layph.graph.UpdateBatch;

/** A random graph of small clusters, with self-loops, parallel edges, ties and sinks, and batches of every kind for it. */
final class RandomWork {
    final PlainGraph graph;
    private final Random random;
    private final double[] weights;
    private final int cluster;
    private final int hubs;
    private final int range;

    RandomWork(Random random, double... weights) {
        this(random, weights, 10, 0);
    }

    private RandomWork(Random random, double[] weights, int cluster, int hubs) {
        this.random = random;
        this.weights = weights;
        this.cluster = cluster;
        this.hubs = hubs;
        graph = new PlainGraph(random.nextInt(4) > 0);
        range = cluster * (3 + random.nextInt(hubs == 0 ? 6 : 2));
        for (int i = range * (1 + random.nextInt(3)); i > 0; i--) {
            long from = random.nextInt(range);
            graph.add(from, random.nextInt(12) == 0 ? random.nextInt(range) : near(from), weight());
        }
    }

    /** Clusters of 150 vertices, most of whose edges end at their own centre or at one of three shared hubs. */
    static RandomWork withHubs(Random random, double... weights) {
        return new RandomWork(random, weights, 150, 3);
    }

    /** Also applies the batch to the plain graph. */
    UpdateBatch nextBatch() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int i = random.nextInt(8) == 0 ? 40 : random.nextInt(6); i > 0; i--) {
            long vertex = random.nextInt(8) == 0 ? random.nextInt(3) : random.nextInt(range + cluster);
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
        if (hubs > 0 && random.nextInt(3) > 0) {
            return random.nextInt(3) == 0 ? random.nextInt(hubs) : vertex / cluster * cluster + hubs;
        }
        return vertex / cluster * cluster + random.nextInt(cluster);
    }

    private double weight() {
        return weights[random.nextInt(weights.length)];
    }
}
