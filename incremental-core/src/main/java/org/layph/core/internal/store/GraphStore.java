package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.program.WeightRange;

/**
 * The graph that engines work on. Vertices are indexes below {@link #limit()}, some of which may be dead. Out- and
 * in-lists are sorted by neighbour. An undirected graph has one list for both, in which a self-loop appears once.
 *
 * <p>A removed vertex keeps its index and id until the next batch ends, so that a batch's changes can still name it.
 */
public final class GraphStore implements Graph {
    private final VertexTable table;
    private final Adjacency out;
    private final Adjacency in;
    private final boolean simple;
    private final BitSet dead = new BitSet();
    private final Labels labels = new Labels(this);
    private final GraphView directedView;
    private final GraphView reversedView;
    private final GraphView undirectedView;
    private final GraphEditor editor;
    private final AtomicBoolean claimed = new AtomicBoolean();
    private double[] @Nullable [] features = {};
    private int deadCount;
    private long loops;
    private long version;

    GraphStore(VertexTable table, Adjacency out, Adjacency in, boolean simple) {
        this.table = table;
        this.out = out;
        this.in = in;
        this.simple = simple;
        directedView = new GraphView(this, new Adjacency[] {out}, new Adjacency[] {in});
        reversedView = isDirected() ? new GraphView(this, new Adjacency[] {in}, new Adjacency[] {out}) : directedView;
        Adjacency[] both = {out, in};
        undirectedView = isDirected() ? new GraphView(this, both, both) : directedView;
        editor = new GraphEditor(this);
        for (int vertex = 0; !isDirected() && out.entries() > 0 && vertex < limit(); vertex++) {
            loops += out.lowerBound(vertex, vertex + 1) - out.lowerBound(vertex, vertex);
        }
    }

    /** Returns the store behind a graph. */
    public static GraphStore of(Graph graph) {
        if (graph instanceof GraphStore store) {
            return store;
        }
        throw new IllegalArgumentException("a graph must come from Graph.builder(), from a file or from copy()");
    }

    /** Returns a store for reading only: the graph's own, or a copy if the graph is an engine's view. */
    public static GraphStore readable(Graph graph) {
        return of(graph instanceof GraphStore ? graph : graph.copy());
    }

    /** Takes ownership of the graph's store, and throws if the store already has an owner. */
    public static GraphStore claim(Graph graph) {
        GraphStore store = of(graph);
        if (!store.claimed.compareAndSet(false, true)) {
            throw new IllegalStateException("another engine owns this graph; give each engine its own graph.copy()");
        }
        return store;
    }

    /** Lets another owner claim the store. */
    public void release() {
        claimed.set(false);
    }

    /**
     * Applies a batch, whole or not at all. The delta is valid until the next call that succeeds.
     *
     * @param strict whether removing what is absent rejects the batch
     * @throws RejectedBatchException with the graph unchanged
     */
    public synchronized GraphDelta apply(UpdateBatch batch, boolean strict) {
        GraphDelta delta;
        try {
            delta = editor.apply(batch, strict);
        } catch (RejectedBatchException rejection) {
            directedView.storeOutWeightsIfWeighted();
            reversedView.storeOutWeightsIfWeighted();
            undirectedView.storeOutWeightsIfWeighted();
            throw rejection;
        }
        return follow(delta);
    }

    /** Applies changes by index, after adding the indexes below the limit as vertices with those ids. Every edge that a change takes away must exist. In an undirected graph, a change must list an edge once and must add or remove it. */
    public GraphDelta apply(EdgeChanges changes, int limit) {
        return follow(editor.apply(changes, limit));
    }

    /** Runs a reader on another thread than the one that applies batches. */
    synchronized void whileUnchanged(Runnable reader) {
        reader.run();
    }

    /** The number of batches applied. */
    long version() {
        return version;
    }

    GraphDelta lastDelta() {
        return editor.lastDelta();
    }

    /** Fills the empty lists of a replica. */
    void takeEdgesOf(GraphStore original) {
        out.fillFrom(original.out);
        if (isDirected()) {
            in.fillFrom(original.in);
        }
        loops = original.loops;
    }

    private GraphDelta follow(GraphDelta delta) {
        version++;
        labels.follow(delta);
        directedView.follow(delta);
        if (isDirected()) {
            reversedView.follow(delta);
            undirectedView.follow(delta);
        }
        return delta;
    }

    public VertexTable table() {
        return table;
    }

    public Labels labels() {
        return labels;
    }

    public Adjacency out() {
        return out;
    }

    public Adjacency in() {
        return in;
    }

    /** Returns the graph as the program sees it. */
    public GraphView viewOf(Program program) {
        return switch (Orientation.of(program)) {
            case FORWARDS -> directedView;
            case BACKWARDS -> reversedView;
            case BOTH_WAYS -> undirectedView;
        };
    }

    /** Returns the graph with or without the direction of its edges. */
    public GraphView view(boolean ignoreDirection) {
        return ignoreDirection ? undirectedView : directedView;
    }

    /** An exclusive upper bound on the vertex indexes. */
    public int limit() {
        return table.limit();
    }

    public boolean isAlive(int vertex) {
        return deadCount == 0 || !dead.get(vertex);
    }

    public boolean isSimple() {
        return simple;
    }

    /** The index of a living vertex, or {@link VertexTable#ABSENT}. */
    public int indexOf(VertexId id) {
        int index = table.indexOf(id);
        return index != VertexTable.ABSENT && isAlive(index) ? index : VertexTable.ABSENT;
    }

    /** The index of a living vertex. Throws a {@link NoSuchElementException} for any other. */
    public int require(VertexId id) {
        int vertex = indexOf(id);
        if (vertex == VertexTable.ABSENT) {
            throw new NoSuchElementException("the graph has no vertex " + id);
        }
        return vertex;
    }

    /** The living vertices in the order of their ids. */
    public int[] sortedVertices() {
        int[] vertices = IntStream.range(0, limit()).filter(this::isAlive).toArray();
        IntArrays.mergeSort(vertices, table::compare);
        return vertices;
    }

    /** The vertex's features, which the caller must not change, or null if it has none. */
    public double @Nullable [] features(int vertex) {
        return vertex < features.length ? features[vertex] : null;
    }

    /** Sets features directly, as loading does. Once queries exist, features must change through a batch. */
    public void setFeatures(int vertex, double @Nullable [] values) {
        if (values != null || vertex < features.length) {
            features = Growth.ensure(features, limit());
            features[vertex] = values;
        }
    }

    /** Describes an edge whose weight lies outside the range, if there is one. */
    public Optional<String> edgeOutside(WeightRange range) {
        if (range.equals(WeightRange.ANY) || (!out.isWeighted() && range.contains(1))) {
            return Optional.empty();
        }
        for (int vertex = 0; !editor.weightsWithin(range) && vertex < limit(); vertex++) {
            for (int i = 0; i < out.size(vertex); i++) {
                if (!range.contains(out.weight(vertex, i))) {
                    return Optional.of("edge " + table.id(vertex) + " -> " + table.id(out.neighbour(vertex, i))
                            + " has weight " + out.weight(vertex, i));
                }
            }
        }
        return Optional.empty();
    }

    public long bytes() {
        return table.bytes() + out.bytes() + (isDirected() ? in.bytes() : 0);
    }

    void setAlive(int vertex, boolean alive) {
        if (alive != isAlive(vertex)) {
            dead.set(vertex, !alive);
            deadCount += alive ? -1 : 1;
        }
    }

    void countLoops(int change) {
        loops += change;
    }

    @Override
    public int vertexCount() {
        return limit() - deadCount;
    }

    @Override
    public long edgeCount() {
        return isDirected() ? out.entries() : (out.entries() + loops) / 2;
    }

    @Override
    public boolean isDirected() {
        return out != in;
    }

    @Override
    public boolean contains(VertexId vertex) {
        return indexOf(vertex) != VertexTable.ABSENT;
    }

    @Override
    public List<VertexId> vertices() {
        return Arrays.stream(sortedVertices()).mapToObj(table::id).toList();
    }

    @Override
    public void forEachEdge(EdgeVisitor visitor) {
        for (int vertex = 0; vertex < limit(); vertex++) {
            VertexId source = table.id(vertex);
            for (int i = isDirected() ? 0 : out.lowerBound(vertex, vertex); i < out.size(vertex); i++) {
                visitor.visit(source, table.id(out.neighbour(vertex, i)), out.weight(vertex, i));
            }
        }
    }

    /** Returns a copy in which every vertex keeps its index. */
    @Override
    public GraphStore copy() {
        Adjacency outCopy = out.copy();
        GraphStore copy = withEdges(outCopy, isDirected() ? in.copy(outCopy) : outCopy);
        copy.features = features.clone();
        return copy;
    }

    /** Returns a graph without edges or features in which every vertex has the same index. */
    public GraphStore copyOfVertices() {
        int pageSize = Adjacency.PAGE_SIZE;
        return withEdges(new Adjacency(0, false, pageSize), new Adjacency(0, false, pageSize));
    }

    /** Returns a quick copy without weights or features. */
    public GraphStore copyOfStructure() {
        Adjacency outCopy = out.withoutWeights();
        return withEdges(outCopy, isDirected() ? in.withoutWeights() : outCopy);
    }

    private GraphStore withEdges(Adjacency outLists, Adjacency inLists) {
        GraphStore copy = new GraphStore(table.copy(), outLists, inLists, simple);
        dead.stream().forEach(vertex -> copy.setAlive(vertex, false));
        editor.lastDelta().removedVertices().forEach(copy.table::release);
        return copy;
    }

    @Override
    public String toString() {
        return describe(edgeCount());
    }

    /** Words for a graph with these vertices and so many edges. */
    public String describe(long edges) {
        return (isDirected() ? "directed" : "undirected") + " graph of " + vertexCount() + " vertices and " + edges
                + " edges";
    }
}
