package org.layph.snapshots;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.snapshots.Frame.Link;

/**
 * A seeded random graph and its versions: directed or not, simple or not, with numbers or names, with self-loops,
 * parallel edges and ties, with weights that change, and with edges and vertices that go and come back.
 */
final class Evolution {
    final List<Frame> frames = new ArrayList<>();
    final List<UpdateBatch> batches = new ArrayList<>();

    private final Random random;
    private final double[] weights;
    private final boolean named;
    private final int range;
    private final boolean verticesChange;
    private final List<Link> removed = new ArrayList<>();

    Evolution(long seed, int snapshots, double... weights) {
        random = new Random(new Random(seed).nextLong());
        this.weights = weights;
        named = random.nextInt(4) == 0;
        verticesChange = random.nextBoolean();
        range = 6 + random.nextInt(50);
        UpdateBatch.Builder edges = UpdateBatch.builder();
        for (int i = range * (1 + random.nextInt(4)); i > 0; i--) {
            edges.addEdge(id(random.nextInt(range)), id(random.nextInt(range)), weight());
        }
        frames.add(Frame.empty(random.nextInt(3) > 0, random.nextInt(4) == 0).after(edges.build()));
        // Calm evolutions keep an intersection worth the name; wild ones lose it.
        double updatesPerBatch = random.nextBoolean() ? 20.0 / snapshots : 3;
        while (frames.size() < snapshots) {
            UpdateBatch.Builder batch = UpdateBatch.builder();
            while (random.nextDouble() < updatesPerBatch / (updatesPerBatch + 1)) {
                addUpdate(batch);
            }
            batches.add(batch.build());
            frames.add(last().after(batch.build()));
        }
    }

    VertexId source() {
        return id(0);
    }

    Snapshots snapshots() {
        return Snapshots.of(frames.get(0).toGraph(), batches);
    }

    private void addUpdate(UpdateBatch.Builder batch) {
        VertexId vertex = id(random.nextInt(8) == 0 ? 0 : random.nextInt(verticesChange ? range + 6 : range));
        Link link = pick(last().links());
        switch (random.nextInt(verticesChange ? 14 : 12)) {
            case 0, 1, 2 -> batch.addEdge(vertex, id(random.nextInt(range)), weight());
            case 3, 4 -> {
                Link back = pick(removed);
                batch.addEdge(back.from(), back.to(), back.weight());
            }
            case 5, 6 -> batch.setEdge(link.from(), link.to(), weight());
            case 7 -> batch.addEdge(vertex, link.to(), weight()).removeEdge(vertex, link.to());
            case 8 -> batch.removeEdge(link.to(), link.from(), weight());
            case 9 -> batch.removeEdge(link.from(), link.to(), link.weight());
            case 12 -> batch.removeVertex(vertex);
            case 13 -> batch.addVertex(vertex);
            default -> {
                batch.removeEdge(link.from(), link.to());
                removed.add(link);
            }
        }
    }

    private Link pick(List<Link> links) {
        return links.isEmpty() ? new Link(id(0), id(1), weight()) : links.get(random.nextInt(links.size()));
    }

    private Frame last() {
        return frames.get(frames.size() - 1);
    }

    /** Ids are scattered, so that their order is not that of their arrival. */
    private VertexId id(int number) {
        int scattered = (number * 37 + 50) % 101;
        return named && number % 3 != 1 ? VertexId.of("v" + scattered) : VertexId.of(scattered);
    }

    private double weight() {
        return weights[random.nextInt(weights.length)];
    }
}
