package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.MeasuredGcn;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.Streams;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.experiments.internal.work.UnderPolicy;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;

/** Measures memory, which is the live heap including the graph unless a row says otherwise. */
final class Footprints {
    private static final int BATCH_SIZE = 100;
    private static final double DAMPING = 0.85;

    private Footprints() {}

    /** Measures layered PageRank after some batches. The readings are bytes per edge and total megabytes. */
    static Measurement ofPageRank(Inputs inputs, Inputs.Data data) {
        return new StatelessMeasurement(turn -> measure(inputs, () -> inputs.read(data), Algorithms.pageRank()));
    }

    /** Measures bytes per edge without weights, with weights that PageRank ignores, and with weights that it uses. */
    static Measurement ofWeights(Inputs inputs, Inputs.Data data) {
        Supplier<Graph> weighted = () -> Algorithm.withWeights(inputs.read(data), Inputs.SEED);
        return new StatelessMeasurement(turn -> new double[] {
            measure(inputs, () -> inputs.read(data), Algorithms.pageRank())[0],
            measure(inputs, weighted, Algorithms.pageRank())[0],
            measure(inputs, weighted, Algorithms.pageRank(DAMPING, true))[0]
        });
    }

    private static double[] measure(Inputs inputs, Supplier<Graph> source, Program pageRank) {
        long before = LiveHeap.bytes();
        Graph graph = source.get();
        List<UpdateBatch> stream = Streams.draw(UpdateGenerator.of(graph), BATCH_SIZE, inputs.count(20));
        long bytes;
        double[] ranks;
        try (TimedEngine engine = new TimedEngine(Layph.builder(graph), Mode.LAYERED, List.of(pageRank))) {
            engine.warmUp(stream);
            bytes = LiveHeap.bytes() - before;
            ranks = ranksOf(engine, graph);
        }
        checkRanks(graph, pageRank, Mode.LAYERED, ranks);
        return new double[] {(double) bytes / (double) graph.edgeCount(), LiveHeap.megabytes(bytes)};
    }

    /** Measures the megabytes that a query adds to the graph under each policy, and checks each result. */
    static Measurement ofPolicies(Inputs inputs, Program program, List<Policy> policies) {
        Graph graph = MeasuredGcn.withFeatures(
                GraphGenerator.communities(inputs.vertices(10_000))
                        .weights(1, 100)
                        .build(),
                Inputs.SEED);
        Reference reference = new Reference(graph, program, Reference.TOLERANCE);
        return new StatelessMeasurement(turn -> Rotation.ofReadings(turn, policies.size(), side -> {
            try (Layph layph = Layph.builder(graph.copy()).mode(Mode.FLAT).build()) {
                long before = LiveHeap.bytes();
                Query query = layph.query(UnderPolicy.of(program, policies.get(side)));
                long bytes = LiveHeap.bytes() - before;
                reference.check(query.policy().name(), query);
                return LiveHeap.megabytes(bytes);
            }
        }));
    }

    /** Returns the values by vertex index, and closes the query so that its memory is free for the check. */
    static double[] ranksOf(TimedEngine engine, Graph graph) {
        GraphStore store = GraphStore.of(graph);
        double[] ranks = new double[store.limit()];
        Arrays.setAll(ranks, vertex -> engine.query().value(store.table().id(vertex)));
        engine.query().close();
        return ranks;
    }

    /** Checks the ranks after the engine is closed, since the heap might not hold both it and the verifier. */
    static void checkRanks(Graph graph, Program pageRank, Mode mode, double[] ranks) {
        GraphStore store = GraphStore.of(graph);

        new Reference(store, pageRank, Reference.TOLERANCE)
                .check(mode.toString(), vertex -> new double[] {ranks[store.indexOf(vertex)]});
    }
}
