package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.experiments.internal.work.EnginesInTurns;
import org.layph.experiments.internal.work.MeasuredGcn;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Streams;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** Engines that take the same stream. Each reading is one engine's mean time for a batch, in milliseconds. */
record StreamMeasurement(EnginesInTurns sides, List<List<UpdateBatch>> stream) implements Measurement {
    StreamMeasurement(List<TimedEngine> engines, List<List<UpdateBatch>> stream) {
        this(EnginesInTurns.of(engines), stream);
    }

    /** Compares layers that have followed many batches with layers built afresh on the resulting graph. */
    static Measurement ofDrift(Inputs inputs, Work work, int batchesBefore) {
        Work.Loaded loaded = work.load(inputs);
        TimedEngine used = loaded.timedEngine(Mode.LAYERED);
        used.warmUp(Streams.draw(UpdateGenerator.of(loaded.graph()), work.batchSize(), inputs.count(batchesBefore)));
        Graph drifted = used.layph().graph().copy();
        List<List<UpdateBatch>> stream = inputs.stream(UpdateGenerator.of(drifted), work.batchSize(), work.batches());
        TimedEngine fresh = new TimedEngine(Layph.builder(drifted), Mode.LAYERED, loaded.programs());
        return new StreamMeasurement(List.of(used, fresh), stream);
    }

    /** A two-layer GCN on a million edges, incrementally and from scratch. */
    static Measurement ofNetwork(Inputs inputs) {
        Graph graph = MeasuredGcn.withFeatures(
                GraphGenerator.communities(inputs.vertices(100_000)).build(), Inputs.SEED);
        List<TimedEngine> sides = Stream.of(Mode.AUTO, Mode.RESTART)
                .map(mode -> new TimedEngine(Layph.builder(graph.copy()), mode, List.of(MeasuredGcn.gcn(Inputs.SEED))))
                .toList();
        return new StreamMeasurement(sides, inputs.stream(UpdateGenerator.of(graph), 10, 100));
    }

    /** Compares a user's SSSP with the built-in one, after five other programs have run in the same JVM. */
    static Measurement ofOwnProgram(Work.Loaded work, Mode mode) {
        VertexId source = work.sources().get(0);
        List<VertexProgram> others = List.of(
                Algorithms.breadthFirst(source),
                Algorithms.widestPaths(source),
                Algorithms.narrowestPaths(source),
                Algorithms.connectedComponents(),
                Algorithms.pageRank());
        try (TimedEngine earlier = new TimedEngine(Layph.builder(work.graph().copy()), mode, others)) {
            earlier.warmUp(work.stream().get(0));
        }
        TimedEngine own = new TimedEngine(Layph.builder(work.graph().copy()), mode, List.of(new OwnDistance(source)));
        return new StreamMeasurement(List.of(own, work.timedEngine(mode)), work.stream());
    }

    @Override
    public double[] turn(int number) {
        return sides.turn(side -> stream.get(number)).stream()
                .mapToDouble(TimedEngine::meanOf)
                .toArray();
    }

    /** The programs come from the last side, which runs the built-in ones even if another side runs a user's. */
    @Override
    public void check() {
        Layph last = sides.last().layph();
        for (int query = 0; query < last.queries().size(); query++) {
            Reference reference = Reference.of(last, last.queries().get(query).program(), Reference.TOLERANCE);
            sides.check(query, reference, side -> "side " + (side + 1));
        }
    }

    @Override
    public void close() {
        sides.close();
    }
}
