package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;
import org.layph.graph.Monitor;

/**
 * The two layers of a graph. Every vertex index, dead ones too, is either internal to one subgraph or a host on the upper
 * layer, and no edge joins the internal vertices of two subgraphs. Hosts are numbered densely; between re-layerings they
 * are only ever added.
 */
public final class Layers {
    private static final int UPPER = -1;

    /** Re-layering renumbers the whole upper layer, so it waits until one in so many vertices would gain from it. */
    private static final int DRIFTED_SHARE = 16;

    /** Drift that a new layering cannot undo comes back at once, so one in so many edges must change between two. */
    private static final int CHANGED_SHARE = 128;

    private static final int LEAST_NEWCOMERS = 16;

    private final GraphStore graph;
    private final LayerOptions options;
    private final LayerEditor editor;
    private final IntArrayList hosts = new IntArrayList();
    private final IndexSet drifted = new IndexSet();
    private List<Subgraph> subgraphs = List.of();

    /** For each vertex its subgraph's number in the high half, and its slot or its host number in the low half. */
    private long[] places = {};

    /** For each host its proxies, each a subgraph's number followed by a slot. */
    private int[][] proxies = {};

    private int placed;
    private long driftedVertices;
    private int newcomers;
    private long upperEdgeChanges;
    private long changesToWait;

    private Layers(GraphStore graph, LayerOptions options) {
        this.graph = graph;
        this.options = options;
        editor = new LayerEditor(this, graph);
    }

    public static Layers build(GraphStore graph, LayerOptions options, Workers workers, Monitor monitor) {
        Layers layers = new Layers(graph, options);
        layers.arrange(
                SubgraphChoice.choose(graph, IntStream.range(0, graph.limit()).toArray(), options, workers, monitor));
        return layers;
    }

    /**
     * The layers in which each array lists one subgraph's internal vertices in folding order.
     *
     * @throws IllegalArgumentException if they do not fit the graph
     */
    public static Layers of(GraphStore graph, LayerOptions options, List<int[]> foldingOrders) {
        SubgraphReader reader = new SubgraphReader(graph);
        BitSet internal = new BitSet();
        List<Subgraph> subgraphs = new ArrayList<>();
        for (int[] order : foldingOrders) {
            for (int vertex : order) {
                if (vertex < 0 || vertex >= graph.limit() || internal.get(vertex)) {
                    throw new IllegalArgumentException("a subgraph lists a vertex that is unknown or already taken");
                }
                internal.set(vertex);
            }
            Subgraph subgraph = order.length > LayerOptions.LARGEST_SUBGRAPH
                    ? null
                    : reader.read(order, Character.MAX_VALUE - order.length);
            if (subgraph == null) {
                throw new IllegalArgumentException("a subgraph is too large");
            }
            subgraphs.add(subgraph);
        }
        for (Subgraph subgraph : subgraphs) {
            if (IntStream.range(subgraph.folded(), subgraph.size())
                    .map(subgraph::vertex)
                    .anyMatch(internal::get)) {
                throw new IllegalArgumentException("an edge joins the insides of two subgraphs");
            }
        }
        Layers layers = new Layers(graph, options);
        layers.arrange(subgraphs);
        return layers;
    }

    /** What {@link #of} needs to make these layers again. */
    public List<int[]> foldingOrders() {
        return subgraphs.stream()
                .map(subgraph -> IntStream.range(0, subgraph.folded())
                        .map(subgraph::vertex)
                        .filter(vertex -> vertex != Subgraph.VACANT)
                        .toArray())
                .filter(order -> order.length > 0)
                .toList();
    }

    public GraphStore graph() {
        return graph;
    }

    public List<Subgraph> subgraphs() {
        return subgraphs;
    }

    public boolean isHost(int vertex) {
        return places[vertex] < 0;
    }

    /** The subgraph of an internal vertex. */
    public Subgraph subgraphOf(int vertex) {
        return subgraphs.get((int) (places[vertex] >> 32));
    }

    /** The slot of an internal vertex, or the number of a host. */
    public int position(int vertex) {
        return (int) places[vertex];
    }

    public int hostCount() {
        return hosts.size();
    }

    public int vertexOfHost(int host) {
        return hosts.getInt(host);
    }

    /** The host's proxies, each a subgraph's number followed by a slot. */
    public int[] proxiesOf(int host) {
        return proxies[host];
    }

    public long bytes() {
        return 8L * places.length
                + 32L * hosts.size()
                + subgraphs.stream()
                        .mapToLong(subgraph -> subgraph.bytes() + 8L * subgraph.proxies())
                        .sum();
    }

    /** Follows the batch that the graph has just applied. The result is valid until the next call. */
    public LayerChanges update(GraphDelta delta) {
        LayerChanges changes = editor.begin();
        if (places.length < graph.limit()) {
            places = Arrays.copyOf(places, Growth.capacity(places.length, graph.limit()));
        }
        while (placed < graph.limit()) {
            addHost(placed++);
        }
        newcomers += delta.addedVertices().size();
        changesToWait -= delta.edges().size();
        editor.follow(delta.edges());
        return changes;
    }

    /** Makes a living vertex a host, if it is none. Comes right after {@link #update}, and adds to what that returned. */
    public void promote(int vertex) {
        if (!isHost(vertex)) {
            editor.promote(vertex);
        }
    }

    /** Takes note of the subgraphs that have drifted; call it once shortcuts have followed the batch. */
    public void noteDrift(LayerChanges changes) {
        changes.touched().forEach(number -> {
            if (subgraphs.get(number).hasDrifted() && drifted.add(number)) {
                driftedVertices += subgraphs.get(number).size();
            }
        });
    }

    /** Counts a new edge between hosts: enough of them may have made a dense part worth folding. */
    void countUpperEdge() {
        upperEdgeChanges++;
    }

    /** The number of vertices added since the last layering. */
    public int newcomers() {
        return newcomers;
    }

    /** The number of edges added between hosts since the last layering. */
    public long upperEdgeChanges() {
        return upperEdgeChanges;
    }

    /** For saved layers: goes on counting drift, so that frequent restarts do not put re-layering off for ever. */
    public void resumeDrift(int newcomerCount, long upperEdgeChangeCount, int[] reshapings) {
        changesToWait = 0;
        newcomers = newcomerCount;
        upperEdgeChanges = upperEdgeChangeCount;
        subgraphs.forEach(subgraph -> subgraph.resumeAfter(reshapings[subgraph.number()]));
    }

    public boolean needsRelayering() {
        long disturbed = (changesToWait > 0 ? 0 : driftedVertices) + Math.max(0, newcomers - LEAST_NEWCOMERS);
        return disturbed > graph.limit() / DRIFTED_SHARE
                || upperEdgeChanges > LEAST_NEWCOMERS + graph.out().entries() / 2;
    }

    /**
     * Layers again the drifted subgraphs together with the hosts that no other subgraph touches. The other subgraphs stay
     * the objects that they are, but their numbers and all host numbers change.
     */
    public void relayer(Workers workers) {
        List<Subgraph> kept = new ArrayList<>(subgraphs);
        kept.removeIf(subgraph -> drifted.contains(subgraph.number()));
        BitSet outside = new BitSet(graph.limit());
        for (Subgraph subgraph : kept) {
            IntStream.range(0, subgraph.size())
                    .map(subgraph::vertex)
                    .filter(vertex -> vertex != Subgraph.VACANT)
                    .forEach(outside::set);
        }
        int[] region = IntStream.range(0, graph.limit())
                .filter(vertex -> !outside.get(vertex))
                .toArray();
        kept.addAll(SubgraphChoice.choose(graph, region, options, workers, Monitor.SILENT));
        arrange(kept);
    }

    int addHost(int vertex) {
        int host = hosts.size();
        hosts.add(vertex);
        places[vertex] = (long) UPPER << 32 | host;
        proxies = Growth.ensure(proxies, host + 1);
        proxies[host] = IntArrays.EMPTY_ARRAY;
        return host;
    }

    int addProxy(Subgraph subgraph, int vertex) {
        int host = position(vertex);
        int slot = subgraph.addProxy(vertex, host);
        int[] known = Arrays.copyOf(proxies[host], proxies[host].length + 2);
        known[known.length - 2] = subgraph.number();
        known[known.length - 1] = slot;
        proxies[host] = known;
        return slot;
    }

    private void arrange(List<Subgraph> chosen) {
        editor.begin();
        subgraphs = List.copyOf(chosen);
        placed = graph.limit();
        places = new long[placed];
        Arrays.fill(places, UPPER);
        for (int number = 0; number < chosen.size(); number++) {
            Subgraph subgraph = chosen.get(number);
            for (int slot = 0; slot < subgraph.folded(); slot++) {
                if (subgraph.vertex(slot) != Subgraph.VACANT) {
                    places[subgraph.vertex(slot)] = (long) number << 32 | slot;
                }
            }
        }
        hosts.clear();
        proxies = new int[0][];
        IntStream.range(0, placed).filter(this::isHost).forEach(this::addHost);
        for (int number = 0; number < chosen.size(); number++) {
            chosen.get(number).place(number, this::position);
        }
        indexProxies();
        drifted.clear();
        driftedVertices = 0;
        newcomers = 0;
        upperEdgeChanges = 0;
        changesToWait = graph.out().entries() / CHANGED_SHARE;
    }

    private void indexProxies() {
        int[] lengths = new int[hosts.size()];
        for (Subgraph subgraph : subgraphs) {
            for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
                lengths[subgraph.host(slot)] += 2;
            }
        }
        for (Subgraph subgraph : subgraphs) {
            for (int slot = subgraph.folded(); slot < subgraph.size(); slot++) {
                int host = subgraph.host(slot);
                if (proxies[host].length == 0) {
                    proxies[host] = new int[lengths[host]];
                }
                proxies[host][--lengths[host]] = slot;
                proxies[host][--lengths[host]] = subgraph.number();
            }
        }
    }
}
