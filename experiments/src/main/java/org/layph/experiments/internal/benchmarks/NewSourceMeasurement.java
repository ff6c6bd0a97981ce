package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.cli.internal.verify.Verification;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** Times SSSP from new sources, in milliseconds, on layers that another query has built and from scratch. */
final class NewSourceMeasurement implements Measurement {
    private static final int SOURCES_PER_TURN = 12;

    private final int perTurn;
    private final List<VertexId> sources;
    private final List<TimedEngine> sides;
    private final Verification verifier;

    NewSourceMeasurement(Inputs inputs, Inputs.Data data) {
        Graph graph = Algorithm.SSSP.fit(inputs.read(data), Inputs.SEED);
        perTurn = inputs.count(SOURCES_PER_TURN);
        sources = Sources.draw(graph, perTurn * inputs.turns() + 1, Inputs.SEED);
        List<VertexProgram> standing = List.of(Algorithms.shortestPaths(sources.get(sources.size() - 1)));
        verifier = new Verification(graph, standing.get(0), Reference.TOLERANCE, Monitor.SILENT);
        sides = Stream.of(Mode.LAYERED, Mode.RESTART)
                .map(mode -> new TimedEngine(Layph.builder(graph.copy()), mode, standing))
                .toList();
    }

    @Override
    public double[] turn(int number) {
        List<VertexProgram> programs = sources.subList(number * perTurn, (number + 1) * perTurn).stream()
                .map(Algorithms::shortestPaths)
                .toList();
        List<Reference> references = programs.stream()
                .map(program -> new Reference(verifier, program))
                .toList();
        return Rotation.ofReadings(
                number,
                sides.size(),
                side -> IntStream.range(0, perTurn)
                        .mapToDouble(
                                index -> millis(sides.get(side).layph(), programs.get(index), references.get(index)))
                        .average()
                        .orElseThrow());
    }

    private static double millis(Layph layph, VertexProgram program, Reference reference) {
        long start = System.nanoTime();
        Query query = layph.query(program);
        long nanos = System.nanoTime() - start;
        reference.check(query.mode().toString(), query);
        query.close();
        return (double) nanos / 1e6;
    }

    /** Does nothing, because each query is checked as soon as it has been timed. */
    @Override
    public void check() {}

    @Override
    public void close() {
        sides.forEach(TimedEngine::close);
    }
}
