package org.layph;

import java.util.Random;
import org.layph.PlainGraph.Arc;
import org.layph.graph.UpdateBatch;

/** A random grid of streets, which has many levels, with one-way edges, parallel edges and self-loops, and batches of every kind for it. */
final class RandomStreets {
    final PlainGraph graph;
    private final Random random;
    private final double[] weights;
    private final int side;

    RandomStreets(Random random, double... weights) {
        this.random = random;
        this.weights = weights;
        side = 6 + random.nextInt(14);
        graph = new PlainGraph(random.nextInt(4) > 0);
        for (long vertex = 0; vertex < side * side; vertex++) {
            for (long next : new long[] {vertex + 1, vertex + side}) {
                int kind = random.nextInt(12);
                if (kind > 2) {
                    graph.add(vertex, next, weight());
                }
                if (kind > 1 && kind < 10 && graph.directed) {
                    graph.add(next, vertex, weight());
                }
                if (random.nextInt(30) == 0) {
                    graph.add(vertex, random.nextBoolean() ? vertex : next, weight());
                }
            }
        }
    }

    /** Also applies the batch to the plain graph. */
    UpdateBatch nextBatch() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        int range = side * (side + 2);
        for (int i = random.nextInt(8) == 0 ? 120 : random.nextInt(12); i > 0; i--) {
            long vertex = random.nextInt(range);
            long near = Math.abs(vertex + (random.nextInt(5) - 2L) * side + random.nextInt(5) - 2);
            Arc edge = graph.edges.get(random.nextInt(graph.edges.size()));
            switch (random.nextInt(20)) {
                case 0 -> batch.removeVertex(vertex);
                case 1 -> batch.addEdge(vertex, random.nextInt(range), weight());
                case 2, 3, 4 -> batch.addEdge(vertex, near, weight());
                case 5, 6, 7 -> batch.addEdge(vertex, near, weight()).addEdge(near, vertex, weight());
                case 8 ->
                    batch.removeEdge(edge.from(), edge.to(), edge.weight())
                            .addEdge(edge.from(), edge.to(), edge.weight());
                case 9, 10, 11, 12, 13 -> batch.setEdge(edge.from(), edge.to(), weight());
                default -> batch.removeEdge(edge.from(), edge.to());
            }
        }
        graph.apply(batch.build());
        return batch.build();
    }

    long anyVertex() {
        Long vertex = graph.vertices.ceiling((long) random.nextInt(side * (side + 2)));
        return vertex == null ? graph.vertices.first() : vertex;
    }

    private double weight() {
        return weights[random.nextInt(weights.length)];
    }
}
