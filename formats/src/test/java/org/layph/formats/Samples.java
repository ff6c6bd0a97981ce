package org.layph.formats;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** Reads text as graphs and updates, and shows the results in a form that tests can compare. */
final class Samples {
    private Samples() {}

    /** A file of real data; the test is skipped where there is none. */
    static Path data(String name) {
        Path file = Path.of(System.getProperty("layph.data", "absent")).resolve(name);
        assumeTrue(Files.exists(file), "the real data is absent");
        return file;
    }

    static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    static Graph read(String text) {
        return read(text, ReadOptions.builder());
    }

    static Graph read(String text, ReadOptions.Builder options) {
        return GraphFiles.read(stream(text), "g", options.build());
    }

    static Graph read(byte[] bytes) {
        return GraphFiles.read(new ByteArrayInputStream(bytes), "g", ReadOptions.DEFAULT);
    }

    /** Sorted, as "1>2" or "1-2", with ":weight" unless it is 1. */
    static List<String> edges(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> {
            boolean swap = !graph.isDirected() && source.compareTo(target) > 0;
            edges.add((swap ? target : source)
                    + (graph.isDirected() ? ">" : "-")
                    + (swap ? source : target)
                    + (weight == 1 ? "" : ":" + weight));
        });
        Collections.sort(edges);
        return edges;
    }

    static List<List<Update>> drain(BatchSource source) {
        List<List<Update>> batches = new ArrayList<>();
        for (Optional<UpdateBatch> batch = source.next(); batch.isPresent(); batch = source.next()) {
            batches.add(batch.get().updates());
        }
        return batches;
    }

    /** Fails if an update removes what is absent. */
    static void apply(List<Update> updates, Graph graph) {
        GraphStore.of(graph).apply(UpdateBatch.of(updates), true);
    }

    static ReadOptions.Builder noticing(List<String> notices) {
        return ReadOptions.builder().monitor(new Monitor() {
            @Override
            public void notice(String message) {
                notices.add(message);
            }
        });
    }
}
