package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.graph.Monitor;

/**
 * The two layers of a graph. Every vertex index, even of a removed vertex, is either internal to one subgraph or a host
 * on the upper layer. Any such division gives correct results, but a fast one has few edges between internal vertices
 * of different subgraphs.
 */
public final class Layers {
    /** The subgraph number of a host. */
    public static final int UPPER = -1;

    /** The result of {@link #vertexOfHost} for a host number that is free or is reserved for a relay. */
    public static final int NO_VERTEX = -1;

    /** Visiting a vertex costs about as much as visiting this many edges. */
    private static final double VERTEX_COST = 12;

    private final GraphStore graph;
    private final LayerOptions options;
    private final List<Subgraph> subgraphs = new ArrayList<>();
    private final IntArrayList hosts = new IntArrayList();
    private final IntArrayList freeHosts = new IntArrayList();
    private final IntArrayList freeSubgraphs = new IntArrayList();

    /** A host number is not used again in the batch that frees it, since that batch's changes still name it. */
    private final IntArrayList hostsFreedInBatch = new IntArrayList();

    private final IndexSet newHosts = new IndexSet();
    private final IndexSet formerHosts = new IndexSet();

    /** The vertices that must stay hosts, because other parts of the graph on Spark have them too. */
    private final BitSet pinned = new BitSet();

    private final Drift drift;
    private final Adjustment adjustment;

    /** For each vertex its subgraph's number in the high half, and its slot or its host number in the low half. */
    private long[] places;

    /** The living vertices that are hosts. */
    private final BitSet livingHosts = new BitSet();

    private int livingHostCount;
    private int placed;
    private LayerChanges changes = LayerChanges.none();

    private Layers(GraphStore graph, LayerOptions options, List<int[]> eliminationOrders) {
        this.graph = graph;
        this.options = options;
        drift = new Drift(this);
        adjustment = new Adjustment(this, drift, options);
        placed = graph.limit();
        places = new long[placed];
        Arrays.fill(places, UPPER);
        eliminationOrders.forEach(order -> form(subgraphs.size(), order));
        for (int vertex = 0; vertex < placed; vertex++) {
            if (isHost(vertex)) {
                addHost(vertex);
            }
        }
        subgraphs.forEach(drift::start);
        adjustment.dissolveOverfull();
        changes = LayerChanges.none();
        IntStream.range(0, placed).forEach(this::recount);
    }

    /** Layers a whole graph. An interrupt cancels the work only if the workers respond to interrupts. */
    public static Layers build(GraphStore graph, LayerOptions options, Workers workers, Monitor monitor) {
        return new Layers(graph, options, divide(graph, options, workers, monitor));
    }

    /** Returns the elimination orders that {@link #build} would choose, to be passed to {@link #of}. */
    public static List<int[]> divide(GraphStore graph, LayerOptions options, Workers workers, Monitor monitor) {
        int[] all = IntStream.range(0, graph.limit()).toArray();
        return SubgraphChoice.choose(graph, all, graph.view(true).arcs(), options, workers, monitor);
    }

    /**
     * Returns the layers in which each array lists one subgraph's internal vertices in elimination order.
     *
     * @throws IllegalArgumentException if an array is too long, or a vertex is unknown or listed twice
     */
    public static Layers of(GraphStore graph, LayerOptions options, List<int[]> eliminationOrders) {
        BitSet internal = new BitSet();
        for (int[] order : eliminationOrders) {
            if (order.length > LayerOptions.LARGEST_SUBGRAPH) {
                throw new IllegalArgumentException("a subgraph is too large");
            }
            for (int vertex : order) {
                if (vertex < 0 || vertex >= graph.limit() || internal.get(vertex)) {
                    throw new IllegalArgumentException("a subgraph lists a vertex that is unknown or already taken");
                }
                internal.set(vertex);
            }
        }
        return new Layers(graph, options, eliminationOrders);
    }

    /** The cost of a pass over the hosts and the edges between them, divided by that of a pass over the graph. */
    public static double upperShare(GraphStore graph, List<int[]> eliminationOrders) {
        BitSet internal = new BitSet();
        for (int[] order : eliminationOrders) {
            for (int vertex : order) {
                internal.set(vertex);
            }
        }
        Adjacency out = graph.out();
        double cost = 0;
        for (int host = internal.nextClearBit(0); host < graph.limit(); host = internal.nextClearBit(host + 1)) {
            cost += VERTEX_COST;
            for (int i = 0; i < out.size(host); i++) {
                cost += internal.get(out.neighbour(host, i)) ? 0 : 1;
            }
        }
        return cost / ((double) out.entries() + VERTEX_COST * Math.max(1, graph.limit()));
    }

    /** The internal vertices of each subgraph in elimination order, from which {@link #of} rebuilds these layers. */
    public List<int[]> eliminationOrders() {
        return inUse().stream().map(Subgraph::vertices).toList();
    }

    public LayerOptions options() {
        return options;
    }

    public GraphStore graph() {
        return graph;
    }

    /** All subgraphs by number, including empty ones. */
    public List<Subgraph> subgraphs() {
        return Collections.unmodifiableList(subgraphs);
    }

    /** The subgraphs that have vertices. */
    public List<Subgraph> inUse() {
        return subgraphs.stream().filter(subgraph -> subgraph.size() > 0).toList();
    }

    public Subgraph subgraph(int number) {
        return subgraphs.get(number);
    }

    public boolean isHost(int vertex) {
        return places[vertex] < 0;
    }

    /** The number of the vertex's subgraph, or {@link #UPPER}. */
    public int subgraphOf(int vertex) {
        return (int) (places[vertex] >> 32);
    }

    /** The slot of an internal vertex, or the number of a host. */
    public int position(int vertex) {
        return (int) places[vertex];
    }

    /** An exclusive upper bound on host numbers. Some numbers below the bound may be free. */
    public int hostCount() {
        return hosts.size();
    }

    /** The vertex that a host number stands for, or {@link #NO_VERTEX}. */
    public int vertexOfHost(int host) {
        return hosts.getInt(host);
    }

    /** The numbers of the hosts that are living vertices. */
    public IntStream livingHosts() {
        return IntStream.range(0, hostCount())
                .filter(host -> vertexOfHost(host) != NO_VERTEX && graph.isAlive(vertexOfHost(host)));
    }

    /** The number of {@link #livingHosts}. */
    public int livingHostCount() {
        return livingHostCount;
    }

    /** The vertices below this index have their place. A rejected batch can leave dead ones beyond it. */
    public int placed() {
        return placed;
    }

    /** Reserves a host number that stands for no vertex, until {@link #releaseHost} frees the number. */
    public int reserveHost() {
        if (!freeHosts.isEmpty()) {
            return freeHosts.popInt();
        }
        hosts.add(NO_VERTEX);
        return hosts.size() - 1;
    }

    /** Frees a host number, which can be used again from the next batch on. */
    public void releaseHost(int host) {
        hosts.set(host, NO_VERTEX);
        hostsFreedInBatch.add(host);
    }

    public Drift drift() {
        return drift;
    }

    /** An estimate of the memory that the layers take, without the graph. */
    public long bytes() {
        return 13L * places.length + 96L * subgraphs.size();
    }

    /** The numbers of the hosts whose vertex the last batch added or raised to the upper layer. */
    public IndexSet newHosts() {
        return newHosts;
    }

    /** The numbers of the hosts whose vertex the last batch removed or made internal. */
    public IndexSet formerHosts() {
        return formerHosts;
    }

    public boolean isPinned(int vertex) {
        return pinned.get(vertex);
    }

    /** Makes a vertex a host in the next batch at the latest. The vertex stays a host until unpinned or removed. */
    public void pin(int vertex) {
        pinned.set(vertex);
        if (vertex < placed) {
            adjustment.planToRaise(vertex);
        }
    }

    /** Unpins a host, so that the next batch may make it internal. */
    public void unpin(int vertex) {
        pinned.clear(vertex);
        drift.noteSeparated(vertex);
        drift.reconsider(vertex);
    }

    /** Follows the batch that the graph has just applied, and adjusts a few of the subgraphs that have drifted. */
    public LayerChanges update(GraphDelta delta, Workers workers) {
        drift.listFilledIn();
        begin(delta);
        if (adjustment.isMostlyNew(delta.edges())) {
            adjustment.divideWhole(workers);
        } else {
            adjustment.adjust(delta, workers);
        }
        return finish(delta);
    }

    /**
     * Follows a batch so that no edge joins internal vertices of two subgraphs: one end of each such edge is a host
     * until the edge is gone. The outcome depends only on the graph, the pins and the batches, and not on shortcuts.
     *
     * @param adjusting false to make no host internal
     */
    public LayerChanges updateKeepingApart(GraphDelta delta, boolean adjusting, Workers workers) {
        begin(delta);
        adjustment.planToSeparate(delta.edges());
        adjustment.raiseToSeparate();
        if (adjusting) {
            adjustment.adjust(delta, workers);
        }
        return finish(delta);
    }

    private void begin(GraphDelta delta) {
        changes = changes.replaced().isEmpty() ? changes : LayerChanges.none();
        freeHosts.addAll(hostsFreedInBatch);
        hostsFreedInBatch.clear();
        if (places.length < graph.limit()) {
            places = Arrays.copyOf(places, Growth.capacity(places.length, graph.limit()));
        }
        while (placed < graph.limit()) {
            addHost(placed++);
        }
        for (int i = 0; i < delta.removedVertices().size(); i++) {
            pinned.clear(delta.removedVertices().get(i));
        }
        drift.follow(delta);
    }

    private LayerChanges finish(GraphDelta delta) {
        adjustment.dissolveOverfull();
        newHosts.clear();
        formerHosts.clear();
        listHosts(delta.addedVertices(), true, newHosts);
        listHosts(delta.removedVertices(), false, formerHosts);
        if (!changes.replaced().isEmpty()) {
            listHosts(changes.raised(), true, newHosts);
            changes.lowered().values().forEach(formerHosts::add);
            changes.raised().forEach(this::recount);
            changes.lowered().keySet().forEach(this::recount);
        }
        delta.addedVertices().forEach(this::recount);
        delta.removedVertices().forEach(this::recount);
        return changes;
    }

    private void recount(int vertex) {
        boolean counts = isHost(vertex) && graph.isAlive(vertex);
        if (counts != livingHosts.get(vertex)) {
            livingHosts.flip(vertex);
            livingHostCount += counts ? 1 : -1;
        }
    }

    private void listHosts(IndexSet vertices, boolean alive, IndexSet numbers) {
        for (int i = 0; i < vertices.size(); i++) {
            if (isHost(vertices.get(i)) && graph.isAlive(vertices.get(i)) == alive) {
                numbers.add(position(vertices.get(i)));
            }
        }
    }

    /**
     * Replaces the numbered subgraphs by new ones, which may contain the old subgraphs' vertices and any host. Old
     * vertices that are in no new subgraph become hosts.
     */
    void replace(int[] numbers, List<int[]> eliminationOrders) {
        IntArrayList unused = new IntArrayList(numbers);
        IntArrayList leftOver = new IntArrayList();
        for (int[] order : eliminationOrders) {
            Arrays.stream(order).filter(this::isHost).forEach(this::lower);
        }
        for (int number : numbers) {
            leftOver.addElements(leftOver.size(), subgraph(number).vertices());
            noteReplaced(number);
        }
        leftOver.forEach(vertex -> places[vertex] = UPPER);
        IntArrayList formed = new IntArrayList();
        for (int[] order : eliminationOrders) {
            formed.add(unused.isEmpty() ? takeSubgraphNumber() : unused.popInt());
            form(formed.topInt(), order);
        }
        unused.forEach(number -> form(number, IntArrays.EMPTY_ARRAY));
        freeSubgraphs.addAll(unused);
        leftOver.intStream().filter(this::isHost).forEach(this::raise);
        formed.addAll(unused);
        formed.forEach(number -> drift.start(subgraph(number)));
    }

    /** Records that a host becomes internal. A vertex that one batch raises and lowers is not reported as moved. */
    private void lower(int vertex) {
        if (changes.raised().contains(vertex)) {
            int[] raised = changes.raised().toArray();
            changes.raised().clear();
            Arrays.stream(raised).filter(other -> other != vertex).forEach(changes.raised()::add);
        } else {
            changes.lowered().put(vertex, position(vertex));
        }
        releaseHost(position(vertex));
    }

    private void raise(int vertex) {
        if (changes.lowered().containsKey(vertex)) {
            int host = changes.lowered().remove(vertex);
            hostsFreedInBatch.rem(host);
            placeHost(vertex, host);
        } else {
            changes.raised().add(vertex);
            addHost(vertex);
        }
    }

    private int takeSubgraphNumber() {
        if (freeSubgraphs.isEmpty()) {
            freeSubgraphs.add(subgraphs.size());
            form(subgraphs.size(), IntArrays.EMPTY_ARRAY);
        }
        noteReplaced(freeSubgraphs.topInt());
        return freeSubgraphs.popInt();
    }

    private void noteReplaced(int number) {
        if (changes.replaced().stream().noneMatch(old -> old.number() == number)) {
            changes.replaced().add(subgraph(number));
        }
    }

    private void form(int number, int[] order) {
        Subgraph subgraph = new Subgraph(number, order);
        if (number == subgraphs.size()) {
            subgraphs.add(subgraph);
        } else {
            subgraphs.set(number, subgraph);
        }
        for (int slot = 0; slot < order.length; slot++) {
            places[order[slot]] = (long) number << 32 | slot;
        }
    }

    private void addHost(int vertex) {
        placeHost(vertex, reserveHost());
    }

    private void placeHost(int vertex, int host) {
        hosts.set(host, vertex);
        places[vertex] = (long) UPPER << 32 | host;
    }
}
