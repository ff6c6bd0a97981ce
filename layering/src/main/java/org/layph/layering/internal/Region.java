package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.layph.core.internal.run.Uninterruptible;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphDraft;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Monitor;

/**
 * A few subgraphs to be divided again, with the hosts that touch no other subgraph. The division runs on a copy of just
 * their edges, so its cost does not depend on the size of the graph.
 */
final class Region {
    /** The neighbours of a host of higher degree are not explored: they are many, and suggest no community. */
    private static final int LARGEST_COUNTED_DEGREE = 256;

    private final Layers layers;
    private final LayerOptions options;
    private final GraphView undirected;
    private final IntLinkedOpenHashSet subgraphs = new IntLinkedOpenHashSet();
    private final IntLinkedOpenHashSet hosts = new IntLinkedOpenHashSet();
    private final IntArrayList vertices = new IntArrayList();
    private long edgesRead;

    Region(Layers layers, LayerOptions options) {
        this.layers = layers;
        this.options = options;
        undirected = layers.graph().view(true);
    }

    /** Returns the region of two subgraphs, which may be the same, and of small neighbouring subgraphs. */
    static Region around(Layers layers, LayerOptions options, int first, int second) {
        Region region = new Region(layers, options);
        region.addSubgraph(first);
        region.addSubgraph(second);
        region.addSmallNeighbours();
        return region;
    }

    static Region whole(Layers layers, LayerOptions options) {
        Region region = new Region(layers, options);
        for (int vertex = 0; vertex < layers.graph().limit(); vertex++) {
            if (!layers.isHost(vertex)) {
                region.addSubgraph(layers.subgraphOf(vertex));
            } else if (layers.graph().isAlive(vertex)) {
                region.hosts.add(vertex);
            }
        }
        return region;
    }

    boolean isFull() {
        return hosts.size() >= options.cap();
    }

    /** Adds a host and its neighbouring hosts. A host that is pinned or touches an outside subgraph stays a host. */
    void offerHost(int vertex) {
        if (layers.isHost(vertex) && mayJoinRegion(vertex)) {
            hosts.add(vertex);
            if (undirected.outDegree(vertex) <= LARGEST_COUNTED_DEGREE) {
                addHostsBeside(vertex);
            }
        }
    }

    private void addSubgraph(int number) {
        int[] members = layers.subgraph(number).vertices();
        if (members.length > 0 && subgraphs.add(number)) {
            vertices.addElements(vertices.size(), members);
            Arrays.stream(members).forEach(this::addHostsBeside);
        }
    }

    private void addHostsBeside(int vertex) {
        forEachNeighbour(vertex, neighbour -> {
            if (layers.isHost(neighbour)) {
                hosts.add(neighbour);
            }
        });
    }

    private void addSmallNeighbours() {
        Int2IntLinkedOpenHashMap ties = new Int2IntLinkedOpenHashMap();
        for (int host : hosts.toIntArray()) {
            if (undirected.outDegree(host) <= LARGEST_COUNTED_DEGREE) {
                forEachNeighbour(host, neighbour -> ties.addTo(layers.subgraphOf(neighbour), 1));
            }
        }
        ties.remove(Layers.UPPER);
        int[] closestFirst = ties.keySet().toIntArray();
        IntArrays.mergeSort(closestFirst, (one, other) -> Integer.compare(ties.get(other), ties.get(one)));
        for (int number : closestFirst) {
            if (vertices.size() + layers.subgraph(number).size() <= options.cap() / 3) {
                addSubgraph(number);
            }
        }
    }

    /** Whether the host may become internal here: it is not pinned, and touches no subgraph outside the region. */
    private boolean mayJoinRegion(int host) {
        if (layers.isPinned(host)) {
            return false;
        }
        for (Adjacency lists : undirected.forward()) {
            for (int i = 0; i < lists.size(host); i++) {
                int subgraph = layers.subgraphOf(lists.neighbour(host, i));
                edgesRead++;
                if (subgraph != Layers.UPPER && !subgraphs.contains(subgraph)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Divides the region again and replaces its subgraphs by the result. Returns the cost, in edges. */
    long divideAgain(Workers workers) {
        hosts.intStream().filter(this::mayJoinRegion).forEach(vertices::add);
        if (vertices.isEmpty()) {
            return edgesRead;
        }
        vertices.unstableSort(null);
        int[] inside = IntStream.range(0, vertices.size()).toArray();
        GraphStore copy = Uninterruptible.call(this::copyEdges);
        List<int[]> orders = SubgraphChoice.choose(copy, inside, undirected.arcs(), options, workers, Monitor.SILENT);
        orders.forEach(order -> Arrays.setAll(order, slot -> vertices.getInt(order[slot])));
        layers.replace(subgraphs.toIntArray(), orders);
        return inside.length + Math.max(copy.edgeCount(), edgesRead / 2);
    }

    /**
     * Copies the region's edges to a new graph, which numbers the region's vertices first and their neighbours next.
     */
    private GraphStore copyEdges() {
        GraphStore graph = layers.graph();
        GraphDraft draft = new GraphDraft();
        Int2IntOpenHashMap indexes = new Int2IntOpenHashMap(2 * vertices.size());
        vertices.forEach(vertex -> indexIn(draft, indexes, vertex));
        for (int own = 0; own < vertices.size(); own++) {
            int vertex = vertices.getInt(own);
            for (int i = 0; i < graph.out().size(vertex); i++) {
                int receiver = indexIn(draft, indexes, graph.out().neighbour(vertex, i));
                if (graph.isDirected() || receiver >= own) {
                    draft.edge(own, receiver, 1);
                }
            }
            for (int i = 0; graph.isDirected() && i < graph.in().size(vertex); i++) {
                int sender = indexIn(draft, indexes, graph.in().neighbour(vertex, i));
                if (sender >= vertices.size()) {
                    draft.edge(sender, own, 1);
                }
            }
        }
        return draft.build(graph.isDirected(), false, Adjacency.PAGE_SIZE);
    }

    private static int indexIn(GraphDraft draft, Int2IntOpenHashMap indexes, int vertex) {
        int index = indexes.getOrDefault(vertex, -1);
        if (index < 0) {
            index = draft.vertex(indexes.size());
            indexes.put(vertex, index);
        }
        return index;
    }

    private void forEachNeighbour(int vertex, IntConsumer action) {
        for (Adjacency lists : undirected.forward()) {
            for (int i = 0; i < lists.size(vertex); i++) {
                action.accept(lists.neighbour(vertex, i));
            }
            edgesRead += lists.size(vertex);
        }
    }
}
