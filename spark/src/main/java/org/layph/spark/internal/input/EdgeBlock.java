package org.layph.spark.internal.input;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.IdList;
import org.layph.spark.internal.transport.Wire;

/** A run of edges from the input, or what is left of one after sorting them by destination. */
public final class EdgeBlock implements Serializable {
    /** The weight of an entry that only declares a vertex, which stands at both its ends. */
    public static final double NO_EDGE = Double.NaN;

    private static final long serialVersionUID = 1L;
    private static final int FULL = 1 << 15;

    private final long order;
    private final IdList ends = new IdList();
    private double[] weights = {};

    EdgeBlock(long order) {
        this.order = order;
    }

    /** Adds what comes next in some input to a block; false if the input has ended. */
    interface Filler {
        boolean addNext(EdgeBlock block);
    }

    /** Reads one partition of the input lazily, as encoded blocks. */
    static Iterator<byte[]> read(int partition, Filler filler) {
        return new Iterator<>() {
            private long order = (long) partition << 32;
            private boolean more = true;

            @Override
            public boolean hasNext() {
                return more;
            }

            @Override
            public byte[] next() {
                EdgeBlock block = new EdgeBlock(order++);
                while (more && block.size() < FULL) {
                    more = filler.addNext(block);
                }
                return Wire.encode(block);
            }
        };
    }

    /** Where the block stood in the input, which decides the first of parallel edges. */
    public long order() {
        return order;
    }

    public int size() {
        return ends.size() / 2;
    }

    public long edges() {
        return Arrays.stream(weights, 0, size()).filter(Double::isFinite).count();
    }

    public long sourceKey(int edge) {
        return ends.key(2 * edge);
    }

    public long targetKey(int edge) {
        return ends.key(2 * edge + 1);
    }

    void add(VertexId source, VertexId target, double weight) {
        addWeight(weight);
        ends.add(source);
        ends.add(target);
    }

    private void addWeight(double weight) {
        weights = DoubleArrays.grow(weights, size() + 1);
        weights[size()] = weight;
    }

    /** By destination, the edges that the function sends there. */
    public Map<Integer, EdgeBlock> split(IntUnaryOperator destinationOfEdge) {
        Int2ObjectOpenHashMap<EdgeBlock> pieces = new Int2ObjectOpenHashMap<>();
        for (int edge = 0; edge < size(); edge++) {
            EdgeBlock piece =
                    pieces.computeIfAbsent(destinationOfEdge.applyAsInt(edge), absent -> new EdgeBlock(order));
            piece.addWeight(weights[edge]);
            piece.ends.addFrom(ends, 2 * edge);
            piece.ends.addFrom(ends, 2 * edge + 1);
        }
        return pieces;
    }

    public void addTo(GraphDraft draft) {
        for (int edge = 0; edge < size(); edge++) {
            int source = draft.vertex(ends.get(2 * edge));
            if (!Double.isNaN(weights[edge])) {
                draft.edge(source, draft.vertex(ends.get(2 * edge + 1)), weights[edge]);
            }
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        weights = DoubleArrays.trim(weights, size());
        out.defaultWriteObject();
    }

    /** A whole graph as encoded blocks. */
    static List<byte[]> of(GraphStore graph) {
        List<byte[]> blocks = new ArrayList<>();
        EdgeBlock[] open = {new EdgeBlock(0)};
        Graph.EdgeVisitor add = (source, target, weight) -> {
            if (open[0].size() == FULL) {
                blocks.add(Wire.encode(open[0]));
                open[0] = new EdgeBlock(blocks.size());
            }
            open[0].add(source, target, weight);
        };
        graph.forEachEdge(add);
        IntStream.range(0, graph.limit())
                .filter(vertex -> graph.view(true).outDegree(vertex) == 0)
                .mapToObj(graph.table()::id)
                .forEach(id -> add.visit(id, id, NO_EDGE));
        blocks.add(Wire.encode(open[0]));
        return blocks;
    }
}
