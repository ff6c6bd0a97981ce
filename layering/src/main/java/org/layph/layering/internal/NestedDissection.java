package org.layph.layering.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;

/**
 * Divides a region by separators, again and again. The pieces that first fit the cap are the communities, and the separators above them are
 * the hosts. Below the cap it goes on, so that a subgraph's own separators are eliminated last.
 *
 * <p>An upper layer consists of cliques, in which modularity and least degree see little. On a road network this saves a third of the work of a route.
 *
 * @param partition the communities, between which no edge runs
 * @param depths for each vertex of the graph, the number of separators that were taken before its own
 */
@SuppressWarnings("ArrayRecordComponent")
record NestedDissection(Partition partition, int[] depths) {
    /** Smaller pieces are left to the order of least degree. */
    private static final int SMALLEST_PIECE = 24;

    private record Task(Piece piece, int depth, int community) {}

    /** Returns nothing if some piece above the cap has no small separator, as the core of a web graph has none. */
    static Optional<NestedDissection> of(GraphStore graph, int[] region, int cap, Workers workers) {
        int[] communityOf = new int[graph.limit()];
        int[] depths = new int[graph.limit()];
        Arrays.fill(communityOf, Louvain.OUTSIDE);
        int count = 0;
        Deque<Task> tasks = new ArrayDeque<>(List.of(new Task(Piece.of(graph.view(true), region), 0, Louvain.OUTSIDE)));
        while (!tasks.isEmpty()) {
            workers.checkCancelled();
            Task task = tasks.pop();
            Piece piece = task.piece();
            int community = task.community() == Louvain.OUTSIDE && piece.size() <= cap ? count++ : task.community();
            for (int vertex : piece.vertices) {
                communityOf[vertex] = community;
                depths[vertex] = task.depth();
            }
            byte[] sides = piece.size() > Math.min(cap, SMALLEST_PIECE) ? Bisection.of(piece) : null;
            if (sides != null) {
                tasks.push(new Task(piece.side(sides, Bisection.FIRST), task.depth() + 1, community));
                tasks.push(new Task(piece.side(sides, Bisection.SECOND), task.depth() + 1, community));
            } else if (community == Louvain.OUTSIDE) {
                return Optional.empty();
            }
        }
        return Optional.of(new NestedDissection(new Partition(region, communityOf, count), depths));
    }
}
