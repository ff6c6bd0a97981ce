package org.layph.shortcuts.internal.elimination;

import java.util.Random;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** A graph of small clusters, with self-loops, parallel edges and ties, and batches of every kind of update for it. */
final class RandomStream {
    final GraphStore graph;
    private final Random random;
    private final double[] weights;
    private final int cluster;
    private final int range;

    RandomStream(Random random, double... weights) {
        this.random = random;
        this.weights = weights;
        cluster = random.nextInt(6) == 0 ? 80 : 12;
        range = cluster * (2 + random.nextInt(4));
        GraphBuilder builder = Graph.builder();
        if (random.nextInt(4) == 0) {
            builder.undirected();
        }
        for (int i = range * (1 + random.nextInt(3)); i > 0; i--) {
            int from = random.nextInt(range);
            builder.addEdge(from, random.nextInt(15) == 0 ? random.nextInt(range) : near(from), weight());
        }
        graph = GraphStore.of(builder.build());
    }

    GraphDelta applyBatch() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int i = random.nextInt(10) == 0 ? 40 : random.nextInt(6); i > 0; i--) {
            int vertex = random.nextInt(range + cluster);
            int index = graph.indexOf(VertexId.of(vertex));
            int degree = index == VertexTable.ABSENT ? 0 : graph.out().size(index);
            long neighbour = degree == 0
                    ? near(vertex)
                    : graph.table().number(graph.out().neighbour(index, random.nextInt(degree)));
            switch (random.nextInt(16)) {
                case 0 -> batch.removeVertex(vertex);
                case 1 -> batch.addVertex(vertex);
                case 2, 3 -> batch.addEdge(vertex, random.nextInt(range), weight());
                case 4, 5, 6, 7 -> batch.addEdge(vertex, near(vertex), weight());
                case 8 -> batch.addEdge(vertex, neighbour, weight());
                case 9, 10, 11 -> batch.setEdge(vertex, neighbour, weight());
                default -> batch.removeEdge(vertex, neighbour);
            }
        }
        return graph.apply(batch.build(), false);
    }

    private int near(int vertex) {
        return vertex / cluster * cluster + random.nextInt(cluster);
    }

    private double weight() {
        return weights[random.nextInt(weights.length)];
    }
}
