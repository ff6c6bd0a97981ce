package org.layph.internal;

import org.layph.core.internal.store.GraphDelta;
import org.layph.core.internal.store.GraphStore;
import org.layph.program.VertexProgram;

/**
 * A batch that the graph has applied.
 *
 * @param graph the graph
 * @param delta the batch's net effect
 * @param updates the number of updates in the batch
 * @param relabelled whether the batch made the graph give all vertices new labels
 */
record Batch(GraphStore graph, GraphDelta delta, int updates, boolean relabelled) {
    /**
     * Copies the values of a query that has not followed the batch yet. Vectors of labels are left out if the batch
     * relabelled the graph, since old and new labels cannot be compared.
     */
    ValuesBeforeBatch snapshot(QueryState query) {
        boolean sameVertices =
                delta.addedVertices().isEmpty() && delta.removedVertices().isEmpty();
        return ValuesBeforeBatch.of(
                query.values(),
                graph.limit(),
                sameVertices ? graph::isAlive : this::livedBefore,
                !(query.program() instanceof VertexProgram)
                        && !(relabelled && query.program().valuesAreLabels()));
    }

    /** Recovers the old values of a query that has already followed the batch. */
    ValuesBeforeBatch snapshotAfterUpdate(QueryState query) {
        ValuesBeforeBatch snapshot = snapshot(query);
        query.values().forEachOldValue((vertex, old) -> snapshot.values()[vertex] = old);
        return snapshot;
    }

    private boolean livedBefore(int vertex) {
        return graph.isAlive(vertex)
                ? !delta.addedVertices().contains(vertex)
                : delta.removedVertices().contains(vertex);
    }
}
