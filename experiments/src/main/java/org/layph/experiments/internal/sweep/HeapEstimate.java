package org.layph.experiments.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import java.util.function.ToLongFunction;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;

/** The heap that an experiment with one engine needs, from the figures in {@code heap.properties}. */
final class HeapEstimate {
    /** The estimate is for web graphs. This factor allows for larger layers on other graphs, and for graph copies. */
    private static final int SAFETY_FACTOR = 3;

    private HeapEstimate() {}

    /** Returns how many engines on this graph safely fit the heap, which may be zero. */
    static long enginesWithin(long heapBytes, Graph graph) {
        Properties figures = new Properties();
        try (InputStream file = requireNonNull(HeapEstimate.class.getResourceAsStream("heap.properties"))) {
            figures.load(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        ToLongFunction<String> figure = name -> Long.parseLong(requireNonNull(figures.getProperty(name)));
        long live = GraphStore.of(graph).out().entries() * figure.applyAsLong("bytesPerEdge")
                + graph.vertexCount() * figure.applyAsLong("bytesPerVertex");
        long engine = live * figure.applyAsLong("collectorPercent") / 100;
        return Math.max(0, heapBytes - figure.applyAsLong("bytesBesides")) / (SAFETY_FACTOR * engine);
    }
}
