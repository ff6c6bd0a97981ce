package org.layph.formats.internal.generate;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Monitor;

/**
 * Copies of a graph, in which some edges lead to their target in another copy.
 *
 * <p>Each edge of the tile has a shift, which is 0 unless it is redirected, and leads from every copy c to copy c + shift,
 * modulo the number of copies. So each copy of a vertex keeps its in- and out-degree exactly, and no parallel edges arise.
 */
public final class TileModel extends GraphModel {
    private final GraphStore tile;
    private final int copies;
    private final double mixing;
    private final @Nullable IntegerWeights weights;
    private final long seed;

    /** Without new weights, the edges keep those of the tile. */
    public TileModel(GraphStore tile, int copies, double mixing, @Nullable IntegerWeights weights, long seed) {
        this.tile = tile;
        this.copies = copies;
        this.mixing = mixing;
        this.weights = weights;
        this.seed = seed;
    }

    @Override
    Shape shape() {
        return new Shape(
                Math.multiplyExact(copies, tile.vertexCount()),
                copies * tile.edgeCount(),
                tile.isDirected(),
                tile.isSimple(),
                weights == null ? tile.out().isWeighted() : !weights.equals(IntegerWeights.ONE));
    }

    @Override
    void generate(EdgeSink sink, Monitor monitor) {
        int[] vertices = tile.sortedVertices();
        int[] rank = new int[tile.limit()];
        for (int position = 0; position < vertices.length; position++) {
            rank[vertices[position]] = position;
        }
        Adjacency out = tile.out();
        SplittableRandom weightRandom = new SplittableRandom(seed).split();
        int source = 0;
        for (int copy = 0; copy < copies; copy++) {
            // Every copy draws the same shifts again, so that they need not be stored.
            SplittableRandom shifts = new SplittableRandom(seed);
            for (int vertex : vertices) {
                for (int i = tile.isDirected() ? 0 : out.lowerBound(vertex, vertex); i < out.size(vertex); i++) {
                    int target = out.neighbour(vertex, i);
                    int targetCopy = target == vertex ? copy : (copy + drawShift(shifts)) % copies;
                    double weight = weights == null ? out.weight(vertex, i) : weights.draw(weightRandom);
                    sink.edge(source, targetCopy * vertices.length + rank[target], weight);
                }
                progress(monitor, ++source, copies * vertices.length);
            }
        }
    }

    private int drawShift(SplittableRandom random) {
        return copies > 1 && random.nextDouble() < mixing ? random.nextInt(1, copies) : 0;
    }
}
