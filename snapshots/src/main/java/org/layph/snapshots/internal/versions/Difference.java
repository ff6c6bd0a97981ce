package org.layph.snapshots.internal.versions;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Finds the batch that turns one graph into another of the same kind. */
final class Difference {
    private final GraphStore before;
    private final GraphStore after;
    /** For each vertex of the earlier graph, its index in the later graph, or ABSENT. */
    private final int[] indexAfter;

    private final UpdateBatch.Builder removals = UpdateBatch.builder();
    private final UpdateBatch.Builder additions = UpdateBatch.builder();

    private record Arc(int neighbour, double weight) {}

    private Difference(GraphStore before, GraphStore after) {
        this.before = before;
        this.after = after;
        indexAfter = new int[before.limit()];
    }

    /** Returns the batch. Removals come first, since a simple graph would ignore a second edge between a pair. */
    static UpdateBatch between(GraphStore before, GraphStore after) {
        Difference difference = new Difference(before, after);
        difference.findRemovedVertices();
        for (int vertex = 0; vertex < after.limit(); vertex++) {
            if (after.isAlive(vertex)) {
                difference.compare(vertex);
            }
        }
        difference.additions.build().updates().forEach(difference.removals::add);
        return difference.removals.build();
    }

    /**
     * Finds the vertices to remove. A vertex that loses its features is removed and added again, since no other update
     * takes features away.
     */
    private void findRemovedVertices() {
        Arrays.fill(indexAfter, VertexTable.ABSENT);
        for (int vertex = 0; vertex < before.limit(); vertex++) {
            if (before.isAlive(vertex)) {
                VertexId id = before.table().id(vertex);
                int later = after.indexOf(id);
                if (later == VertexTable.ABSENT || (before.features(vertex) != null && after.features(later) == null)) {
                    removals.removeVertex(id);
                } else {
                    indexAfter[vertex] = later;
                }
            }
        }
    }

    private void compare(int vertex) {
        VertexId id = after.table().id(vertex);
        int earlier = before.indexOf(id);
        boolean stays = earlier != VertexTable.ABSENT && indexAfter[earlier] == vertex;
        if (!stays) {
            additions.addVertex(id);
        }
        double[] features = after.features(vertex);
        if (features != null && !(stays && Arrays.equals(features, before.features(earlier)))) {
            additions.setFeatures(id, features);
        }
        if (stays && hasSameList(earlier, vertex)) {
            return;
        }
        Map<Arc, Integer> gains = new LinkedHashMap<>();
        for (int i = 0; i < after.out().size(vertex); i++) {
            gains.merge(new Arc(after.out().neighbour(vertex, i), after.out().weight(vertex, i)), 1, Integer::sum);
        }
        for (int i = 0; stays && i < before.out().size(earlier); i++) {
            int neighbour = indexAfter[before.out().neighbour(earlier, i)];
            if (neighbour != VertexTable.ABSENT) {
                gains.merge(new Arc(neighbour, before.out().weight(earlier, i)), -1, Integer::sum);
            }
        }
        gains.forEach((arc, gain) -> {
            if (after.isDirected() || arc.neighbour() >= vertex) {
                change(id, after.table().id(arc.neighbour()), arc.weight(), gain);
            }
        });
    }

    private boolean hasSameList(int earlier, int vertex) {
        int size = after.out().size(vertex);
        boolean same = before.out().size(earlier) == size;
        for (int i = 0; same && i < size; i++) {
            same = indexAfter[before.out().neighbour(earlier, i)] == after.out().neighbour(vertex, i)
                    && before.out().weight(earlier, i) == after.out().weight(vertex, i);
        }
        return same;
    }

    private void change(VertexId source, VertexId target, double weight, int gain) {
        for (int i = 0; i < gain; i++) {
            additions.addEdge(source, target, weight);
        }
        for (int i = 0; i > gain; i--) {
            removals.removeEdge(source, target, weight);
        }
    }
}
