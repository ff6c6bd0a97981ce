package org.layph.experiments.internal.work;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Adjacency;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Draws sources that reach much of a graph, since a query from most vertices of a web crawl would end at once. */
public final class Sources {
    private static final int CANDIDATES = 8;

    private Sources() {}

    /**
     * Draws vertices that can reach the best of a few random candidates, which is the candidate that reaches the most
     * vertices. The sources are distinct unless there are too few such vertices.
     */
    public static List<VertexId> draw(Graph graph, int count, long seed) {
        GraphStore store = GraphStore.of(graph);
        SplittableRandom random = new SplittableRandom(seed);
        int[] senders = IntStream.range(0, store.limit())
                .filter(vertex -> store.out().size(vertex) > 0)
                .toArray();
        int best = senders[0];
        int widest = 0;
        for (int tried = 0; tried < CANDIDATES && 2L * widest < store.vertexCount(); tried++) {
            int candidate = senders[random.nextInt(senders.length)];
            int reach = reached(store, candidate, store.out()).size();
            if (reach > widest) {
                widest = reach;
                best = candidate;
            }
        }
        int[] upstream = reached(store, best, store.in()).toIntArray();
        IntArrays.shuffle(upstream, new Random(seed));
        return IntStream.range(0, count)
                .mapToObj(index -> store.table().id(upstream[index % upstream.length]))
                .toList();
    }

    /** Returns the vertices that are reachable from the start along the lists, in breadth-first order. */
    public static IntArrayList reached(GraphStore store, int start, Adjacency lists) {
        BitSet seen = new BitSet(store.limit());
        IntArrayList queue = IntArrayList.of(start);
        seen.set(start);
        for (int head = 0; head < queue.size(); head++) {
            int vertex = queue.getInt(head);
            for (int position = 0; position < lists.size(vertex); position++) {
                int neighbour = lists.neighbour(vertex, position);
                if (!seen.get(neighbour)) {
                    seen.set(neighbour);
                    queue.add(neighbour);
                }
            }
        }
        return queue;
    }
}
