package org.layph.replication.internal;

import java.util.function.IntConsumer;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphView;
import org.layph.layering.internal.Louvain;

/** The edges that join two different communities. */
final class Crossings {
    private Crossings() {}

    /** Visits the vertex's neighbours in these lists that belong to a community other than the given one. */
    static void forEach(Adjacency lists, int vertex, int community, int[] communityOf, IntConsumer action) {
        int[] neighbours = lists.neighbours(vertex);
        int start = lists.start(vertex);
        int end = start + lists.size(vertex);
        for (int i = start; i < end; i++) {
            if (crosses(community, communityOf[neighbours[i]])) {
                action.accept(neighbours[i]);
            }
        }
    }

    static int count(GraphView undirected, int vertex, int community, int[] communityOf) {
        int count = 0;
        for (Adjacency lists : undirected.forward()) {
            int[] neighbours = lists.neighbours(vertex);
            int start = lists.start(vertex);
            int end = start + lists.size(vertex);
            for (int i = start; i < end; i++) {
                count += crosses(community, communityOf[neighbours[i]]) ? 1 : 0;
            }
        }
        return count;
    }

    private static boolean crosses(int community, int other) {
        return other != community && other != Louvain.OUTSIDE && community != Louvain.OUTSIDE;
    }
}
