package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.experiments.internal.work.Contender;
import org.layph.experiments.internal.work.Network;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Streams;
import org.layph.formats.GraphGenerator;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** Engines that take the same stream. Each reading is one engine's mean time for a batch, in milliseconds. */
record StreamMatch(List<Contender> sides, List<List<UpdateBatch>> stream) implements Match {
    /** Layers that have taken many batches, and fresh layers of the graph that those left. */
    static Match ofDrift(Inputs inputs, Work work, int batchesBefore) {
        Work.Loaded loaded = work.load(inputs);
        Contender worn = loaded.contender(Mode.LAYERED);
        worn.warmUp(Streams.draw(UpdateGenerator.of(loaded.graph()), work.batchSize(), inputs.count(batchesBefore)));
        Graph drifted = worn.layph().graph().copy();
        List<List<UpdateBatch>> stream = inputs.stream(UpdateGenerator.of(drifted), work.batchSize(), work.batches());
        Contender fresh = new Contender(Layph.builder(drifted), Mode.LAYERED, loaded.programs());
        return new StreamMatch(List.of(worn, fresh), stream);
    }

    /** A two-layer GCN on a million edges, incrementally and from scratch. */
    static Match ofNetwork(Inputs inputs) {
        Graph graph = Network.withFeatures(
                GraphGenerator.communities(inputs.vertices(100_000)).build(), Inputs.SEED);
        List<Contender> sides = Stream.of(Mode.AUTO, Mode.RESTART)
                .map(mode -> new Contender(Layph.builder(graph.copy()), mode, List.of(Network.gcn(Inputs.SEED))))
                .toList();
        return new StreamMatch(sides, inputs.stream(UpdateGenerator.of(graph), 10, 100));
    }

    /** A user's SSSP and the built-in one, after five other programs have been through the same code. */
    static Match ofOwnProgram(Work.Loaded work, Mode mode) {
        VertexId source = work.sources().get(0);
        List<VertexProgram> others = List.of(
                Algorithms.breadthFirst(source),
                Algorithms.widestPaths(source),
                Algorithms.narrowestPaths(source),
                Algorithms.connectedComponents(),
                Algorithms.pageRank());
        try (Contender earlier = new Contender(Layph.builder(work.graph().copy()), mode, others)) {
            earlier.warmUp(work.stream().get(0));
        }
        Contender own = new Contender(Layph.builder(work.graph().copy()), mode, List.of(new OwnDistance(source)));
        return new StreamMatch(List.of(own, work.contender(mode)), work.stream());
    }

    @Override
    public double[] turn(int number) {
        return Match.inRotation(number, sides.size(), side -> sides.get(side).meanMillis(stream.get(number)));
    }

    @Override
    public void check() {
        Layph first = sides.get(0).layph();
        for (int query = 0; query < first.queries().size(); query++) {
            Reference reference = Reference.of(first, first.queries().get(query).program(), Reference.TOLERANCE);
            for (Contender side : sides) {
                Query result = side.layph().queries().get(query);
                reference.check(result.mode().toString(), result::vector);
            }
        }
    }

    @Override
    public void close() {
        sides.forEach(Contender::close);
    }
}
