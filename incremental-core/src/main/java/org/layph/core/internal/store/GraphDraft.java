package org.layph.core.internal.store;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.core.internal.spi.Draft;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/**
 * Collects edges in order of arrival, until they are laid out as a {@link GraphStore}. Numbered vertices are indexed in
 * the order of their ids, because files tend to give neighbours close ids. Named vertices follow in order of arrival.
 */
public final class GraphDraft implements Draft<VertexId, Graph> {
    private static final int CHUNK = 1 << 14;

    private final VertexTable arrivals = new VertexTable(0);
    private final List<int[]> endChunks = new ArrayList<>();
    private final List<double @Nullable []> weightChunks = new ArrayList<>();
    private final Int2ObjectOpenHashMap<double[]> features = new Int2ObjectOpenHashMap<>();
    private int[] ends = {};
    private double @Nullable [] weights;
    private int usedInChunk = CHUNK;
    private long weightsOtherThanOne;
    private long weightsBeyondFloat;

    @Override
    public int vertex(long number) {
        return arrivals.intern(number);
    }

    @Override
    public int vertex(VertexId id) {
        return arrivals.intern(id);
    }

    /** The vertices so far, in their order of arrival. */
    public VertexTable vertices() {
        return arrivals;
    }

    @Override
    public void features(int vertex, double[] values) {
        features.put(vertex, values);
    }

    @Override
    public void edge(int source, int target, double weight) {
        if (usedInChunk == CHUNK) {
            ends = new int[2 * CHUNK];
            weights = null;
            endChunks.add(ends);
            weightChunks.add(null);
            usedInChunk = 0;
        }
        if (weights == null && weight != 1) {
            weights = new double[CHUNK];
            Arrays.fill(weights, 1);
            weightChunks.set(weightChunks.size() - 1, weights);
        }
        if (weights != null) {
            weights[usedInChunk] = weight;
            weightsOtherThanOne += weight != 1 ? 1 : 0;
            weightsBeyondFloat += (float) weight != weight ? 1 : 0;
        }
        ends[2 * usedInChunk] = source;
        ends[2 * usedInChunk + 1] = target;
        usedInChunk++;
    }

    @Override
    public Graph build(boolean directed, boolean simple) {
        return build(directed, simple, Adjacency.PAGE_SIZE);
    }

    /** Builds the graph. The draft cannot be used afterwards. */
    public GraphStore build(boolean directed, boolean simple, int pageSize) {
        int count = arrivals.limit();
        VertexTable table = new VertexTable(count);
        int[] indexOfArrival = new int[count];
        for (int arrival : arrivalsInIndexOrder()) {
            indexOfArrival[arrival] = table.intern(arrivals.id(arrival));
        }
        Adjacency out = scatter(indexOfArrival, directed, pageSize);
        sortLists(out, count, simple);
        Adjacency in = directed ? transpose(out, count, pageSize) : out;
        GraphStore store = new GraphStore(table, out, in, simple);
        features.int2ObjectEntrySet()
                .fastForEach(entry -> store.setFeatures(indexOfArrival[entry.getIntKey()], entry.getValue()));
        return store;
    }

    private int[] arrivalsInIndexOrder() {
        int count = arrivals.limit();
        long[] numbers = IntStream.range(0, count)
                .filter(arrival -> arrivals.name(arrival) == null)
                .mapToLong(arrivals::number)
                .toArray();
        Arrays.parallelSort(numbers);
        return IntStream.concat(
                        Arrays.stream(numbers).mapToInt(arrivals::indexOf),
                        IntStream.range(0, count).filter(arrival -> arrivals.name(arrival) != null))
                .toArray();
    }

    private Adjacency scatter(int[] indexOfArrival, boolean directed, int pageSize) {
        int[] degree = new int[indexOfArrival.length];
        for (int chunk = 0; chunk < endChunks.size(); chunk++) {
            int[] pairs = endChunks.get(chunk);
            for (int i = 0; i < 2 * edgesIn(chunk); i += 2) {
                pairs[i] = indexOfArrival[pairs[i]];
                pairs[i + 1] = indexOfArrival[pairs[i + 1]];
                degree[pairs[i]]++;
                if (!directed && pairs[i] != pairs[i + 1]) {
                    degree[pairs[i + 1]]++;
                }
            }
        }
        Adjacency out = new Adjacency(degree.length, usualWidth(), pageSize, null);
        BitSet weighted = new BitSet();
        BitSet beyondFloat = new BitSet();
        markWiderThanUsual(0, weighted, beyondFloat);
        if (!directed) {
            markWiderThanUsual(1, weighted, beyondFloat);
        }
        out.layOut(degree.length, vertex -> degree[vertex], vertex -> {
            if (beyondFloat.get(vertex)) {
                return Width.DOUBLE;
            }
            return weighted.get(vertex) ? Width.FLOAT : Width.NONE;
        });
        for (int chunk = 0; chunk < endChunks.size(); chunk++) {
            Cancellation.check();
            int[] pairs = endChunks.set(chunk, new int[0]);
            double[] chunkWeights = weightChunks.set(chunk, null);
            for (int i = 0; i < edgesIn(chunk); i++) {
                double weight = chunkWeights == null ? 1 : chunkWeights[i];
                out.append(pairs[2 * i], pairs[2 * i + 1], weight);
                if (!directed && pairs[2 * i] != pairs[2 * i + 1]) {
                    out.append(pairs[2 * i + 1], pairs[2 * i], weight);
                }
            }
        }
        return out;
    }

    /** The least width of all lists. The few lists that need a greater width are laid out in separate pages. */
    private Width usualWidth() {
        long edges = (long) CHUNK * (endChunks.size() - 1) + usedInChunk;
        if (weightsBeyondFloat > edges / 2) {
            return Width.DOUBLE;
        }
        return weightsOtherThanOne > edges / 8 ? Width.FLOAT : Width.NONE;
    }

    /** Marks one end (0 for source, 1 for target) of each edge whose weight needs more than the usual width. */
    private void markWiderThanUsual(int end, BitSet weighted, BitSet beyondFloat) {
        Width usual = usualWidth();
        boolean any = usual == Width.NONE || (usual == Width.FLOAT && weightsBeyondFloat > 0);
        for (int chunk = 0; any && chunk < endChunks.size(); chunk++) {
            double[] chunkWeights = weightChunks.get(chunk);
            for (int i = 0; chunkWeights != null && i < edgesIn(chunk); i++) {
                Width width = Width.of(chunkWeights[i]);
                if (width.rank > usual.rank) {
                    (width == Width.DOUBLE ? beyondFloat : weighted)
                            .set(endChunks.get(chunk)[2 * i + end]);
                }
            }
        }
    }

    private int edgesIn(int chunk) {
        return chunk == endChunks.size() - 1 ? usedInChunk : CHUNK;
    }

    private static void sortLists(Adjacency lists, int count, boolean simple) {
        IntStream vertices = IntStream.range(0, count);
        (lists.entries() > 1 << 18 ? vertices.parallel() : vertices).forEach(vertex -> sortList(lists, vertex));
        for (int vertex = 0; simple && vertex < count; vertex++) {
            int kept = 0;
            for (int i = 0; i < lists.size(vertex); i++) {
                if (kept == 0 || lists.neighbour(vertex, i) != lists.neighbour(vertex, kept - 1)) {
                    lists.set(vertex, kept++, lists.neighbour(vertex, i), lists.weight(vertex, i));
                }
            }
            lists.truncate(vertex, kept);
        }
    }

    /** Sorts a list by neighbour. The sort is stable, so that the first of several parallel edges stays first. */
    private static void sortList(Adjacency lists, int vertex) {
        int[] neighbours = lists.neighbours(vertex);
        int start = lists.start(vertex);
        int size = lists.size(vertex);
        int sorted = 1;
        while (sorted < size && neighbours[start + sorted - 1] <= neighbours[start + sorted]) {
            sorted++;
        }
        if (sorted >= size) {
            return;
        }
        if (!lists.page(vertex).isWeighted()) {
            Arrays.sort(neighbours, start, start + size);
            return;
        }
        long[] keys = new long[size];
        Arrays.setAll(keys, i -> (long) neighbours[start + i] << 32 | i);
        Arrays.sort(keys);
        double[] unsorted = new double[size];
        Arrays.setAll(unsorted, i -> lists.weight(vertex, i));
        for (int i = 0; i < size; i++) {
            lists.set(vertex, i, (int) (keys[i] >>> 32), unsorted[(int) keys[i]]);
        }
    }

    private Adjacency transpose(Adjacency out, int count, int pageSize) {
        int[] degree = new int[count];
        BitSet weighted = new BitSet();
        Width usual = usualWidth();
        for (int vertex = 0; vertex < count; vertex++) {
            boolean unusual = usual == Width.NONE && out.page(vertex).isWeighted();
            int[] targets = out.neighbours(vertex);
            for (int i = 0, start = out.start(vertex), size = out.size(vertex); i < size; i++) {
                degree[targets[start + i]]++;
                if (unusual && out.weight(vertex, i) != 1) {
                    weighted.set(targets[start + i]);
                }
            }
        }
        Adjacency in = new Adjacency(count, usual, pageSize, out);
        in.layOut(count, vertex -> degree[vertex], vertex -> weighted.get(vertex) ? Width.FLOAT : Width.NONE);
        for (int vertex = 0; vertex < count; vertex++) {
            appendReversed(out, vertex, in);
        }
        return in;
    }

    private static void appendReversed(Adjacency out, int source, Adjacency in) {
        boolean weighted = out.page(source).isWeighted();
        int[] targets = out.neighbours(source);
        for (int i = 0, start = out.start(source), size = out.size(source); i < size; i++) {
            in.appendToLaidOut(targets[start + i], source, weighted ? out.weight(source, i) : 1);
        }
    }
}
