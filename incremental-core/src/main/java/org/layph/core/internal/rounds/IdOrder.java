package org.layph.core.internal.rounds;

import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;

/** Compares vertices by id. Precomputed ranks, where both vertices have one, avoid comparing names. */
final class IdOrder {
    private static final int UNRANKED = -1;

    private final GraphStore graph;
    private int[] ranks = {};

    IdOrder(GraphStore graph) {
        this.graph = graph;
    }

    void rankAll() {
        ranks = Growth.ensure(new int[0], graph.limit(), UNRANKED);
        int[] sorted = graph.sortedVertices();
        for (int rank = 0; rank < sorted.length; rank++) {
            ranks[sorted[rank]] = rank;
        }
    }

    void follow(GraphDelta delta) {
        ranks = Growth.ensure(ranks, graph.limit(), UNRANKED);
        delta.addedVertices().forEach(vertex -> ranks[vertex] = UNRANKED);
    }

    int compare(int first, int second) {
        return ranks[first] == UNRANKED || ranks[second] == UNRANKED
                ? graph.table().compare(first, second)
                : ranks[first] - ranks[second];
    }
}
