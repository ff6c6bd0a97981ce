package org.layph.core.internal.plan;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;

/**
 * A query's raw values as of the last finished batch, readable while the next changes the original. Most are copied into an array by vertex.
 * A layered query changes whole subgraphs, so it hands over their arrays by slot instead, called blocks here, and writes to others from then on. Its hosts are scattered among the vertices, so their values are copied into a block by host.
 */
public final class ValueReplica implements Values {
    private static final int NO_BLOCK = -1;
    private static final int HOSTS = -2;
    private static final int NO_VERTEX = -1;

    private final long originalBytes;
    private double[] values = {};
    private double @Nullable [][] vectors;
    private double floor = Double.NEGATIVE_INFINITY;
    private double ceiling = Double.POSITIVE_INFINITY;

    /** For each vertex the block that has its value, and its slot there. Both arrays are empty while there are no blocks. */
    private int[] blockOf = {};

    private int[] slotOf = {};
    private final List<Block> blocks = new ArrayList<>();
    private int[] hostVertices = {};
    private double[] hostValues = {};

    /** At least the vertices whose values the last batch changed, once each, with their old values: singly, and as the blocks that it replaced. */
    private int[] changed = {};

    private double[] oldValues = {};
    private int count;
    private final List<Block> oldBlocks = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Block(int[] vertices, double[] bySlot) {
        static final Block EMPTY = new Block(new int[0], new double[0]);
    }

    public ValueReplica(Values original, GraphStore graph, boolean hasVectors) {
        originalBytes = original.bytes();
        vectors = hasVectors ? new double[0][] : null;
        begin(graph.limit());
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            copy(original, graph, vertex);
            count = 0;
        }
    }

    /** Starts to take over a batch, after which the graph has this many indexes. */
    public void begin(int limit) {
        count = 0;
        oldBlocks.clear();
        values = Growth.ensure(values, limit, 0);
        vectors = vectors == null ? null : Growth.ensure(vectors, limit);
        if (blockOf.length > 0) {
            coverAllVertices();
        }
    }

    private void coverAllVertices() {
        blockOf = Growth.ensure(blockOf, values.length, NO_BLOCK);
        slotOf = Growth.ensure(slotOf, values.length, 0);
    }

    /** Forgets all that it has from the original's engine but the values. Call it when the original gets another engine. */
    public void detach() {
        Arrays.setAll(values, this::value);
        blocks.clear();
        blockOf = IntArrays.EMPTY_ARRAY;
        slotOf = IntArrays.EMPTY_ARRAY;
        hostVertices = IntArrays.EMPTY_ARRAY;
        bound(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Sets the range into which readers get the values, as the original's readers do. */
    public void bound(double least, double most) {
        floor = least;
        ceiling = most;
    }

    /** Converts every value, as when all labels have changed. That counts as no change. */
    public void translate(DoubleUnaryOperator translation) {
        detach();
        Arrays.setAll(values, vertex -> translation.applyAsDouble(values[vertex]));
        if (vectors != null) {
            Arrays.stream(vectors)
                    .filter(Objects::nonNull)
                    .forEach(vector -> Arrays.setAll(vector, i -> translation.applyAsDouble(vector[i])));
        }
    }

    /** Takes over a vertex's value if it differs, so this may follow any other copy of the vertex. A removed vertex keeps its last. */
    public void copy(Values original, GraphStore graph, int vertex) {
        if (!graph.isAlive(vertex)) {
            return;
        }
        if (vectors == null) {
            double value = original.value(vertex);
            if (value != value(vertex)) {
                set(vertex, value);
            }
            return;
        }
        double[] vector = original.vector(vertex);
        if (!Arrays.equals(vector, vectors[vertex])) {
            vectors[vertex] = vector;
            set(vertex, original.value(vertex));
        }
    }

    private void set(int vertex, double value) {
        note(vertex, raw(vertex));
        values[vertex] = value;
        if (blockOf.length > 0) {
            locate(vertex, NO_BLOCK, 0);
        }
    }

    private void locate(int vertex, int block, int slot) {
        if (blockOf[vertex] == HOSTS) {
            hostVertices[slotOf[vertex]] = NO_VERTEX;
        }
        blockOf[vertex] = block;
        slotOf[vertex] = slot;
    }

    /** Takes over the value of a vertex that is a host. */
    public void copyHost(int host, int vertex, double value) {
        if (host >= hostVertices.length || hostVertices[host] != vertex) {
            placeHost(host, vertex);
        }
        if (value != hostValues[host]) {
            note(vertex, hostValues[host]);
            hostValues[host] = value;
        }
    }

    private void placeHost(int host, int vertex) {
        coverAllVertices();
        hostVertices = Growth.ensure(hostVertices, host + 1, NO_VERTEX);
        hostValues = Growth.ensure(hostValues, host + 1, 0);
        if (hostVertices[host] != NO_VERTEX) {
            copyOut(hostVertices[host]);
        }
        hostValues[host] = raw(vertex);
        locate(vertex, HOSTS, host);
        hostVertices[host] = vertex;
    }

    /** Takes over the first {@code length} listed vertices' values from an array by vertex, times a sign. There must be no blocks. */
    public void copyListed(int[] vertices, int length, double[] byVertex, double sign) {
        makeRoom(length);
        System.arraycopy(vertices, 0, changed, count, length);
        for (int i = 0; i < length; i++) {
            oldValues[count + i] = values[vertices[i]];
            values[vertices[i]] = sign * byVertex[vertices[i]];
        }
        count += length;
    }

    /** Works as {@link #copyListed} does, for a range of vertices. */
    public void copyRange(int from, int to, double[] byVertex, double sign) {
        makeRoom(to - from);
        System.arraycopy(values, from, oldValues, count, to - from);
        for (int vertex = from; vertex < to; vertex++) {
            changed[count + vertex - from] = vertex;
            values[vertex] = sign * byVertex[vertex];
        }
        count += to - from;
    }

    /** Reads a subgraph's values from its array from now on. The original must leave that array as it is until the second next call for the subgraph. */
    public void share(int subgraph, int[] vertices, double[] bySlot) {
        coverAllVertices();
        while (blocks.size() <= subgraph) {
            blocks.add(Block.EMPTY);
        }
        if (blocks.get(subgraph).vertices() == vertices) {
            oldBlocks.add(blocks.get(subgraph));
        } else {
            Arrays.stream(blocks.get(subgraph).vertices())
                    .filter(vertex -> blockOf[vertex] == subgraph)
                    .forEach(this::copyOut);
            for (int slot = 0; slot < vertices.length; slot++) {
                note(vertices[slot], raw(vertices[slot]));
                locate(vertices[slot], subgraph, slot);
            }
        }
        blocks.set(subgraph, new Block(vertices, bySlot));
    }

    private void copyOut(int vertex) {
        values[vertex] = raw(vertex);
        locate(vertex, NO_BLOCK, 0);
    }

    private void note(int vertex, double oldValue) {
        makeRoom(1);
        changed[count] = vertex;
        oldValues[count++] = oldValue;
    }

    private void makeRoom(int more) {
        if (count + more > changed.length) {
            changed = IntArrays.grow(changed, count + more);
            oldValues = Arrays.copyOf(oldValues, changed.length);
        }
    }

    private double raw(int vertex) {
        int block = vertex < blockOf.length ? blockOf[vertex] : NO_BLOCK;
        if (block == NO_BLOCK) {
            return values[vertex];
        }
        return (block == HOSTS ? hostValues : blocks.get(block).bySlot())[slotOf[vertex]];
    }

    private double bounded(double value) {
        return Math.max(floor, Math.min(ceiling, value));
    }

    @Override
    public double value(int vertex) {
        return bounded(raw(vertex));
    }

    @Override
    public double[] vector(int vertex) {
        return vectors == null ? Values.super.vector(vertex) : vectors[vertex].clone();
    }

    @Override
    public double sum() {
        throw new UnsupportedOperationException("a replica is given its divisor");
    }

    @Override
    public void forEachOldValue(OldValues visitor) {
        for (int i = 0; i < count; i++) {
            visitor.visit(changed[i], bounded(oldValues[i]));
        }
        for (Block old : oldBlocks) {
            for (int slot = 0; slot < old.vertices().length; slot++) {
                visitor.visit(old.vertices()[slot], bounded(old.bySlot()[slot]));
            }
        }
    }

    @Override
    public Effort effort() {
        return Effort.NONE;
    }

    /** What the original held when it was copied. */
    @Override
    public long bytes() {
        return originalBytes;
    }
}
