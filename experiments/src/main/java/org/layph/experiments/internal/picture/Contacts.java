package org.layph.experiments.internal.picture;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;

/** Which hosts touch which subgraphs, and so have a proxy in them. */
final class Contacts {
    private final List<IntArrayList> subgraphsByHost = new ArrayList<>();
    private final int[] proxies;
    private final long[] edges;

    Contacts(Layers layers) {
        proxies = new int[layers.subgraphs().size()];
        edges = new long[proxies.length];
        IntStream.range(0, layers.hostCount()).forEach(host -> subgraphsByHost.add(new IntArrayList(0)));
        GraphStore graph = layers.graph();
        for (Subgraph subgraph : layers.subgraphs()) {
            for (int vertex : subgraph.vertices()) {
                int toHosts = meetHosts(layers, graph.in(), vertex);
                edges[subgraph.number()] += graph.out().size(vertex) + toHosts;
                meetHosts(layers, graph.out(), vertex);
            }
        }
    }

    /** Records the hosts next to a vertex as touching its subgraph, and returns the number of arcs to them. */
    private int meetHosts(Layers layers, Adjacency lists, int vertex) {
        int number = layers.subgraphOf(vertex);
        int met = 0;
        for (int i = 0; i < lists.size(vertex); i++) {
            if (layers.isHost(lists.neighbour(vertex, i))) {
                IntArrayList touched = subgraphsByHost.get(layers.position(lists.neighbour(vertex, i)));
                if (touched.isEmpty() || touched.topInt() != number) {
                    touched.add(number);
                    proxies[number]++;
                }
                met++;
            }
        }
        return met;
    }

    /** The numbers of the subgraphs that the host touches. */
    IntArrayList subgraphsOf(int host) {
        return subgraphsByHost.get(host);
    }

    int proxies(Subgraph subgraph) {
        return proxies[subgraph.number()];
    }

    /** The number of arcs with at least one end inside the subgraph. */
    long edges(Subgraph subgraph) {
        return edges[subgraph.number()];
    }
}
