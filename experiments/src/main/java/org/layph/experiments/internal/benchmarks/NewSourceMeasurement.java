package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Query;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** Times SSSP from new sources, in milliseconds, on layers that another query has built and from scratch. */
final class NewSourceMeasurement implements Measurement {
    private static final int SOURCES_PER_TURN = 12;

    private final int perTurn;
    private final List<VertexId> sources;
    private final List<TimedEngine> sides;

    NewSourceMeasurement(Inputs inputs, Inputs.Data data) {
        Graph graph = Algorithm.SSSP.fit(inputs.read(data), Inputs.SEED);
        perTurn = inputs.count(SOURCES_PER_TURN);
        sources = Sources.draw(graph, perTurn * inputs.turns() + 1, Inputs.SEED);
        List<VertexProgram> standing = List.of(Algorithms.shortestPaths(sources.get(sources.size() - 1)));
        sides = Stream.of(Mode.LAYERED, Mode.RESTART)
                .map(mode -> new TimedEngine(Layph.builder(graph.copy()), mode, standing))
                .toList();
    }

    @Override
    public double[] turn(int number) {
        return Rotation.ofReadings(
                number,
                sides.size(),
                side -> sources.subList(number * perTurn, (number + 1) * perTurn).stream()
                        .mapToDouble(source -> millis(sides.get(side).layph(), source))
                        .average()
                        .orElseThrow());
    }

    private static double millis(Layph layph, VertexId source) {
        long start = System.nanoTime();
        Query query = layph.query(Algorithms.shortestPaths(source));
        long nanos = System.nanoTime() - start;
        query.close();
        return (double) nanos / 1e6;
    }

    @Override
    public void check() {
        Layph layered = sides.get(0).layph();
        Query query = layered.query(Algorithms.shortestPaths(sources.get(0)));
        Reference.of(layered, query.program(), Reference.TOLERANCE).check("a new source", query::vector);
    }

    @Override
    public void close() {
        sides.forEach(TimedEngine::close);
    }
}
