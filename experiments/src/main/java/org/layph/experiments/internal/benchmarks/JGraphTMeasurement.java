package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.layph.Mode;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/**
 * Compares the engine, with default options, against recomputation in JGraphT. JGraphT applies every batch but, like a
 * restart, computes only after the last batch of each turn. Readings are milliseconds for a batch.
 */
final class JGraphTMeasurement implements Measurement {
    /** JGraphT stops when no rank moves by this much. The check confirms that it is no more exact than the engine. */
    private static final double LARGEST_STEP = 1e-8;

    private static final double SAME_ANSWER = 1e-3;

    private final Work.Loaded work;
    private final Algorithm algorithm;
    private final TimedEngine engine;
    private final DirectedWeightedPseudograph<Long, DefaultWeightedEdge> graph =
            new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    private ToDoubleFunction<Long> result = vertex -> Double.NaN;

    JGraphTMeasurement(Inputs inputs, Work description) {
        work = description.load(inputs);
        algorithm = description.algorithm();
        engine = work.timedEngine(Mode.AUTO);
        // The command gives the engine the same hint when it reads a file of updates.
        engine.layph()
                .expectUpdates(work.stream().stream()
                        .flatMap(List::stream)
                        .mapToLong(UpdateBatch::size)
                        .sum());
        work.graph().vertices().forEach(vertex -> graph.addVertex(vertex.number()));
        work.graph().forEachEdge((source, target, weight) -> add(source.number(), target.number(), weight));
    }

    @Override
    public double[] turn(int number) {
        List<UpdateBatch> turn = work.stream().get(number);
        return Rotation.ofReadings(number, 2, side -> side == 0 ? update(turn) : recompute(turn));
    }

    /** Times the engine. JGraphT's garbage is collected first, untimed, since one such pause can take seconds. */
    private double update(List<UpdateBatch> turn) {
        LiveHeap.settle();
        return engine.meanMillis(turn);
    }

    private double recompute(List<UpdateBatch> turn) {
        turn.subList(0, turn.size() - 1).forEach(batch -> batch.updates().forEach(this::apply));
        long start = System.nanoTime();
        turn.get(turn.size() - 1).updates().forEach(this::apply);
        if (algorithm == Algorithm.PAGERANK) {
            Map<Long, Double> ranks = new PageRank<>(graph, 0.85, 1000, LARGEST_STEP).getScores();
            result = vertex -> requireNonNull(ranks.get(vertex));
        } else {
            SingleSourcePaths<Long, DefaultWeightedEdge> paths = new DijkstraShortestPath<>(graph)
                    .getPaths(work.sources().get(0).number());
            result = paths::getWeight;
        }
        return (double) (System.nanoTime() - start) / 1e6;
    }

    private void apply(Update update) {
        long source = update.source().number();
        long target = update.target().number();
        switch (update.kind()) {
            case ADD_EDGE -> add(source, target, update.weight());
            case SET_EDGE -> {
                graph.removeAllEdges(source, target);
                add(source, target, update.weight());
            }
            case REMOVE_EDGE ->
                graph.removeEdge(graph.getAllEdges(source, target).stream()
                        .filter(edge -> Double.isNaN(update.weight()) || graph.getEdgeWeight(edge) == update.weight())
                        .findFirst()
                        .orElseThrow());
            default -> throw new IllegalArgumentException("only edges may change, but the stream has: " + update);
        }
    }

    private void add(long source, long target, double weight) {
        graph.setEdgeWeight(graph.addEdge(source, target), weight);
    }

    @Override
    public void check() {
        Reference reference = Reference.of(engine.layph(), engine.query().program(), Reference.TOLERANCE);
        double ours = reference.check("the engine", engine.query());
        double theirs = reference.error(vertex -> new double[] {result.applyAsDouble(vertex.number())});
        if (!(theirs <= SAME_ANSWER && theirs >= ours)) {
            throw new IllegalStateException(
                    "no fair comparison: JGraphT's error is " + theirs + " and the engine's " + ours);
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
