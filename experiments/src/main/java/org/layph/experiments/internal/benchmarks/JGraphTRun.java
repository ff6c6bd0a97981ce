package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.core.internal.store.GraphStore;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** JGraphT in a JVM of its own, on the batches that the command gets. Computing from scratch costs the same after any batch, so it is timed after the last. Building its graph takes long, so one run serves all turns of the command. */
public final class JGraphTRun {
    private static final List<Work> WORKS = List.of(
            new Work(Data.BAY, Algorithm.SSSP, 1, 100, 80),
            new Work(Data.CNR, Algorithm.SSSP, 1, 100, 80),
            new Work(Data.CNR, Algorithm.PAGERANK, 1, 100, 80));

    private static final int TIMED = 3;
    private static final double DAMPING = 0.85;

    /** The error is at most 2 x DAMPING to this power, which is below the tolerance. */
    private static final int ENOUGH_ITERATIONS = 90;

    private final Algorithm algorithm;
    private final Work.Loaded work;
    private final DirectedPseudograph<Long, DefaultWeightedEdge> graph;

    private JGraphTRun(Inputs inputs, Work description) {
        algorithm = description.algorithm();
        work = description.load(inputs);
        graph = new DirectedPseudograph<>(null, DefaultWeightedEdge::new, algorithm.needsWeights());
        work.graph().vertices().forEach(vertex -> graph.addVertex(vertex.number()));
        work.graph().forEachEdge((source, target, weight) -> add(source.number(), target.number(), weight));
    }

    static List<Row> rows() {
        return WORKS.stream()
                .map(work -> Row.fresh(
                                "jgrapht-" + Converters.nameOf(work.algorithm()) + "-"
                                        + work.data().key(),
                                work.describeRun(),
                                List.of("auto ms", "JGraphT ms"),
                                inputs -> measurement(inputs, work),
                                Figure.speedUp().atLeast(50))
                        .withConditions(work.conditions()))
                .toList();
    }

    private static Measurement measurement(Inputs inputs, Work work) {
        List<String> arguments =
                List.of(inputs.data().toString(), inputs.size().name(), String.valueOf(WORKS.indexOf(work)));
        // The command's heap starts at this size too.
        double theirs = Double.parseDouble(inputs.launcher()
                .runClass(JGraphTRun.class, arguments, List.of("-XX:InitialRAMPercentage=25"))
                .get(0));
        return new CommandMeasurement(
                new MeasuredCommand(inputs, work), List.of(MeasuredCommand.Side.of(Mode.AUTO)), timings ->
                        new double[] {timings.meanBatch(), theirs});
    }

    /** Takes the data folder, size and index of the work. Prints the milliseconds, and fails on a wrong result. */
    public static void main(String[] arguments) {
        Inputs inputs = new Inputs(Path.of(arguments[0]), Inputs.Size.valueOf(arguments[1]), 1);
        System.out.println(new JGraphTRun(inputs, WORKS.get(Integer.parseInt(arguments[2]))).medianMillis());
    }

    private double medianMillis() {
        for (UpdateBatch batch : work.stream().get(0)) {
            batch.updates().forEach(this::apply);
            GraphStore.of(work.graph()).apply(batch, false);
        }
        Reference reference = new Reference(work.graph(), work.programs().get(0), Reference.TOLERANCE);
        int iterations = algorithm == Algorithm.PAGERANK ? fewestIterations(reference) : 1;
        // This run warms up.
        compute(iterations);
        double[] millis = new double[TIMED];
        for (int run = 0; run < TIMED; run++) {
            LiveHeap.settle();
            long start = System.nanoTime();
            Function<VertexId, double[]> result = compute(iterations);
            millis[run] = (double) (System.nanoTime() - start) / 1e6;
            reference.check("JGraphT", result);
        }
        return Line.median(millis);
    }

    private int fewestIterations(Reference reference) {
        int tooFew = 0;
        int enough = ENOUGH_ITERATIONS;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (reference.error(compute(middle)) <= Reference.TOLERANCE) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return enough;
    }

    private Function<VertexId, double[]> compute(int iterations) {
        if (algorithm == Algorithm.PAGERANK) {
            Map<Long, Double> ranks = new PageRank<>(graph, DAMPING, iterations, Double.MIN_NORMAL).getScores();
            return vertex -> new double[] {requireNonNull(ranks.get(vertex.number()))};
        }
        var paths =
                new DijkstraShortestPath<>(graph).getPaths(work.sources().get(0).number());
        return vertex -> new double[] {paths.getWeight(vertex.number())};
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
        DefaultWeightedEdge edge = graph.addEdge(source, target);
        if (algorithm.needsWeights()) {
            graph.setEdgeWeight(edge, weight);
        }
    }
}
