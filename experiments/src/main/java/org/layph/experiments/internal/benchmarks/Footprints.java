package org.layph.experiments.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.Query;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Contender;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Network;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Streams;
import org.layph.experiments.internal.work.UnderPolicy;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** The rows about memory and size. Memory is the live heap, with the graph, unless a row says otherwise. */
final class Footprints {
    private static final int BATCH_SIZE = 100;

    private Footprints() {}

    /** Layered PageRank after some batches. Readings: bytes for an edge, and megabytes. */
    static Match ofPageRank(Inputs inputs, Inputs.Data data) {
        return new Probe(turn -> {
            long before = LiveHeap.bytes();
            Graph graph = inputs.read(data);
            List<UpdateBatch> stream = Streams.draw(UpdateGenerator.of(graph), BATCH_SIZE, inputs.count(20));
            try (Contender engine = layeredPageRank(graph)) {
                engine.warmUp(stream);
                long bytes = LiveHeap.bytes() - before;
                double[] readings = {(double) bytes / (double) graph.edgeCount(), LiveHeap.megabytes(bytes)};
                checkInPlace(engine, graph);
                return readings;
            }
        });
    }

    /** Generates, layers and updates. Readings: millions of edges, seconds to layer, milliseconds a batch, bytes an edge. */
    static Match ofScale(Inputs inputs) {
        return new Probe(turn -> {
            Graph graph = GraphGenerator.web(inputs.vertices(15_200_000))
                    .averageDegree(20)
                    .build();
            List<UpdateBatch> stream = Streams.draw(UpdateGenerator.of(graph), BATCH_SIZE, inputs.count(20));
            double edges = (double) graph.edgeCount();
            try (Contender engine = layeredPageRank(graph)) {
                double layering = Contender.millis(engine.query().firstReport().time(Phase.LAYERING)) / 1e3;
                double[] readings = {edges / 1e6, layering, engine.meanMillis(stream), (double) LiveHeap.bytes() / edges
                };
                checkInPlace(engine, graph);
                return readings;
            }
        });
    }

    /** Readings: seconds to load and layer the large graph and the small one, then the megabytes of each. */
    static Match ofGrowth(Inputs inputs) {
        int vertices = inputs.vertices(100_000);
        List<Path> files = List.of(written(10 * vertices), written(vertices));
        return new Probe(turn -> {
            double[] readings = new double[4];
            for (int side = 0; side < files.size(); side++) {
                double[] cost = loadAndLayer(files.get(side));
                readings[side] = cost[0];
                readings[2 + side] = cost[1];
            }
            return readings;
        });
    }

    private static double[] loadAndLayer(Path file) {
        long before = LiveHeap.bytes();
        long start = System.nanoTime();
        Graph graph = GraphFiles.read(file);
        Duration loading = Duration.ofNanos(System.nanoTime() - start);
        // Reachability from nowhere: the layers and shortcuts are built, and nothing is computed.
        try (Contender engine =
                new Contender(Layph.builder(graph), Mode.LAYERED, List.of(Algorithms.breadthFirst(-1)))) {
            Duration total = loading.plus(engine.query().firstReport().time(Phase.LAYERING));
            return new double[] {Contender.millis(total) / 1e3, LiveHeap.megabytes(LiveHeap.bytes() - before)};
        }
    }

    private static Path written(int vertices) {
        try {
            Path file = Files.createTempFile("layph-benchmark", ".txt");
            file.toFile().deleteOnExit();
            GraphGenerator.web(vertices).write(file);
            return file;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Readings: the megabytes that the query adds to the graph under each policy. All must give one result. */
    static Match ofPolicies(Inputs inputs, Program program, List<Policy> policies) {
        Graph graph = Network.withFeatures(
                GraphGenerator.communities(inputs.vertices(10_000))
                        .weights(1, 100)
                        .build(),
                Inputs.SEED);
        Reference reference = new Reference(graph.copy(), program, Reference.TOLERANCE);
        return new Probe(turn -> Match.inRotation(turn, policies.size(), side -> {
            try (Layph layph = Layph.builder(graph.copy()).mode(Mode.FLAT).build()) {
                long before = LiveHeap.bytes();
                Query query = layph.query(UnderPolicy.of(program, policies.get(side)));
                long bytes = LiveHeap.bytes() - before;
                reference.check(query.policy().name(), query::vector);
                return LiveHeap.megabytes(bytes);
            }
        }));
    }

    private static Contender layeredPageRank(Graph graph) {
        return new Contender(Layph.builder(graph), Mode.LAYERED, List.of(Algorithms.pageRank()));
    }

    /** Closes the engine and computes again on its own graph, since these rows leave no room for a copy. */
    private static void checkInPlace(Contender engine, Graph graph) {
        GraphStore store = GraphStore.of(graph);
        double[] ranks = new double[store.limit()];
        Arrays.setAll(ranks, vertex -> engine.query().value(store.table().id(vertex)));
        engine.query().close();
        engine.close();
        store.release();
        new Reference(store, Algorithms.pageRank(), Reference.TOLERANCE)
                .check("layered", vertex -> new double[] {ranks[store.indexOf(vertex)]});
    }
}
