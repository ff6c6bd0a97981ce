package org.layph.experiments.internal.sweep;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BatchSource;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/**
 * Makes the graph and the updates for each side of a trial. It keeps neither, so each side can own its graph.
 *
 * @param graphs gives an equal, new graph each time
 * @param updates gives a seeded generator for such a graph
 * @param batches the number of measured batches
 * @param source the vertex that is never removed
 */
public record TrialStream(
        Supplier<Graph> graphs, Function<Graph, UpdateGenerator> updates, int batchSize, int batches, VertexId source) {
    /** The number of batches that come first, and are not measured. */
    int warmUp() {
        return Math.max(1, batches / 3);
    }

    /** Draws all updates for a graph that is still unchanged. They stay packed until their batch is taken. */
    public Iterator<UpdateBatch> draw(Graph graph) {
        int count = warmUp() + batches;
        BatchSource packed = updates.apply(graph)
                .count(Math.multiplyExact(batchSize, count))
                .batchSize(batchSize)
                .batches();
        return Stream.generate(() -> withoutRemovalOfSource(packed.next().orElseThrow()))
                .limit(count)
                .iterator();
    }

    /** Returns a new graph with all the batches applied. */
    public Graph lastGraph() {
        GraphStore last = GraphStore.of(graphs.get());
        draw(last).forEachRemaining(batch -> last.apply(batch, false));
        return last;
    }

    private UpdateBatch withoutRemovalOfSource(UpdateBatch batch) {
        return UpdateBatch.of(batch.updates().stream()
                .filter(update -> update.kind() != Update.Kind.REMOVE_VERTEX
                        || !update.source().equals(source))
                .toList());
    }
}
