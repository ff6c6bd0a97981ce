package org.layph.experiments.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.MeasuredGcn;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.Sources;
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

    private static final double DAMPING = 0.85;

    private Footprints() {}

    /**
     * Measures the bytes an edge in each mode, after the work's batches.
     *
     * @param weighted whether the query follows weights, which a graph without any gets at random
     */
    static Measurement ofModes(Inputs inputs, Work work, boolean weighted, Mode... modes) {
        return new StatelessMeasurement(turn -> Arrays.stream(modes)
                .mapToDouble(mode -> bytesPerEdge(inputs, work, weighted, mode))
                .toArray());
    }

    private static double bytesPerEdge(Inputs inputs, Work work, boolean weighted, Mode mode) {
        long before = LiveHeap.bytes();
        Graph graph = weighted ? Algorithm.SSSP.fit(inputs.read(work.data()), Inputs.SEED) : inputs.read(work.data());
        Program program = work.algorithm() == Algorithm.PAGERANK
                ? Algorithms.pageRank(DAMPING, weighted)
                : work.algorithm().from(Sources.draw(graph, 1, Inputs.SEED).get(0));
        List<UpdateBatch> stream =
                Streams.draw(UpdateGenerator.of(graph), work.batchSize(), inputs.count(work.batches()));
        long bytes;
        double[] values;
        try (TimedEngine engine = new TimedEngine(Layph.builder(graph), mode, List.of(program))) {
            engine.warmUp(stream);
            bytes = LiveHeap.bytes() - before;
            values = valuesOf(engine, graph);
        }
        checkValues(graph, program, mode, values);
        return (double) bytes / (double) graph.edgeCount();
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
    static double[] valuesOf(TimedEngine engine, Graph graph) {
        GraphStore store = GraphStore.of(graph);
        double[] values = new double[store.limit()];
        Arrays.setAll(values, vertex -> engine.query().value(store.table().id(vertex)));
        engine.query().close();
        return values;
    }

    /** Checks the values after the engine is closed, since the heap might not hold both it and the verifier. */
    static void checkValues(Graph graph, Program program, Mode mode, double[] values) {
        GraphStore store = GraphStore.of(graph);

        new Reference(store, program, Reference.TOLERANCE)
                .check(mode.toString(), vertex -> new double[] {values[store.indexOf(vertex)]});
    }
}
