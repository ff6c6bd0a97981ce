package org.layph.spark;

import java.util.List;
import java.util.stream.Stream;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;

/** A small graph with communities, and updates for it. */
final class Samples {
    private Samples() {}

    static Graph graph() {
        return GraphGenerator.communities(600)
                .communitySize(20)
                .averageDegree(5)
                .weights(1, 9)
                .build();
    }

    static List<UpdateBatch> batches(Graph graph, int count) {
        BatchSource source = UpdateGenerator.of(graph)
                .count(30 * count)
                .batchSize(30)
                .weightChanges(0.2)
                .vertexChanges(0.1)
                .batches();
        return Stream.generate(() -> source.next().orElseThrow()).limit(count).toList();
    }
}
