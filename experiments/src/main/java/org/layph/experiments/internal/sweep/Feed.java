package org.layph.experiments.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;

/**
 * A graph, and the stream that every side of a trial gets.
 *
 * @param graph never changed
 * @param warmUp batches that are not measured
 * @param measured those that follow
 */
public record Feed(Graph graph, int batchSize, List<UpdateBatch> warmUp, List<UpdateBatch> measured) {
    /** Returns a copy of the graph after all the batches. */
    Graph lastGraph() {
        GraphStore last = GraphStore.of(graph).copy();
        Stream.concat(warmUp.stream(), measured.stream()).forEach(batch -> last.apply(batch, false));
        return last;
    }
}
