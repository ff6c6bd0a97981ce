package org.layph.spark.internal.part;

import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.VertexTable;

/**
 * The labels of one part's vertices. No part knows the order of all ids, so the labels are ids or come from the driver.
 */
final class PartLabels {
    private final GraphStore graph;
    private int epoch = VertexLabels.IDS;
    private VertexLabels latest = VertexLabels.NONE;
    private double[] byVertex = {};

    PartLabels(GraphStore graph) {
        this.graph = graph;
        graph.labels()
                .takeFrom(vertex -> epoch == VertexLabels.IDS
                        ? VertexLabels.ofId(graph.table().id(vertex))
                        : byVertex[vertex]);
    }

    boolean areOf(int wantedEpoch) {
        return epoch == wantedEpoch;
    }

    /** Stores labels, which must belong to the current epoch or else cover all vertices of the part. */
    void take(VertexLabels labels) {
        epoch = labels.epoch();
        latest = labels;
        labelKnownVertices();
    }

    /**
     * Gives the latest labels to the vertices that the part has. Call this after a batch too, since the labels of new
     * vertices arrive before the vertices do.
     */
    void labelKnownVertices() {
        byVertex = Growth.ensure(byVertex, epoch == VertexLabels.IDS ? 0 : graph.limit(), Double.NaN);
        latest.labels().stream().forEach(label -> {
            int vertex = graph.table().indexOf(label.vertex());
            if (vertex != VertexTable.ABSENT) {
                byVertex[vertex] = label.value();
            }
        });
    }

    /** Discards the labels before a batch is replayed from the journal, which holds no labels. */
    void forget() {
        take(VertexLabels.NONE);
    }
}
