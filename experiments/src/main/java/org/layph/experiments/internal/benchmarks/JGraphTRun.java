package org.layph.experiments.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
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
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.LiveHeap;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/**
 * JGraphT in a fresh JVM, on the batches that the command gets. Computing from scratch costs the same after any batch,
 * so it is timed only after each quarter of the stream, and as for the command the first quarter does not count.
 */
public final class JGraphTRun {
    private static final List<Work> WORKS = List.of(
            new Work(Data.BAY, Algorithm.SSSP, 1, 100, 80),
            new Work(Data.CNR, Algorithm.SSSP, 1, 100, 80),
            new Work(Data.CNR, Algorithm.PAGERANK, 1, 100, 80));

    private static final int QUARTERS = 4;
    private static final double DAMPING = 0.85;

    /** The error is at most 2 x DAMPING to this power, which is below the tolerance. */
    private static final int ENOUGH_ITERATIONS = 90;

    /** In place of a number of iterations, this asks for the fewest that meet the tolerance. */
    private static final int UNKNOWN = 0;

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
        int iterations = work.algorithm() == Algorithm.PAGERANK ? (int) inFreshJvm(inputs, work, UNKNOWN) : 1;
        MeasuredCommand command = new MeasuredCommand(inputs, work);
        return new Measurement() {
            @Override
            public double[] turn(int number) {
                return Rotation.ofReadings(
                        number,
                        2,
                        side -> side == 0
                                ? command.verified(MeasuredCommand.Side.of(Mode.AUTO))
                                        .meanBatch()
                                : inFreshJvm(inputs, work, iterations));
            }

            /** Each run has verified its own result. */
            @Override
            public void check() {}

            @Override
            public void close() {
                command.close();
            }
        };
    }

    private static double inFreshJvm(Inputs inputs, Work work, int iterations) {
        List<String> arguments = List.of(
                inputs.data().toString(),
                inputs.size().name(),
                String.valueOf(WORKS.indexOf(work)),
                String.valueOf(iterations));
        // The command's heap starts at this size too.
        return Double.parseDouble(inputs.launcher()
                .runClass(JGraphTRun.class, arguments, List.of("-XX:InitialRAMPercentage=25"))
                .get(0));
    }

    /** Takes the data folder, size, index of the work and iterations. Prints one number, and fails on a wrong result. */
    public static void main(String[] arguments) {
        Inputs inputs = new Inputs(Path.of(arguments[0]), Inputs.Size.valueOf(arguments[1]), 1);
        JGraphTRun run = new JGraphTRun(inputs, WORKS.get(Integer.parseInt(arguments[2])));
        int iterations = Integer.parseInt(arguments[3]);
        System.out.println(iterations == UNKNOWN ? run.fewestIterations() : run.meanMillis(iterations));
    }

    private int fewestIterations() {
        work.stream().get(0).forEach(batch -> batch.updates().forEach(this::apply));
        Reference reference = lastReference();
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

    private double meanMillis(int iterations) {
        List<UpdateBatch> batches = work.stream().get(0);
        int quarter = Math.max(1, batches.size() / QUARTERS);
        DoubleSummaryStatistics millis = new DoubleSummaryStatistics();
        Function<VertexId, double[]> result = vertex -> new double[0];
        for (int index = 0; index < batches.size(); index++) {
            boolean computes = (batches.size() - 1 - index) % quarter == 0;
            if (computes) {
                LiveHeap.settle();
            }
            long start = System.nanoTime();
            batches.get(index).updates().forEach(this::apply);
            result = computes ? compute(iterations) : result;
            if (computes && index >= batches.size() / QUARTERS) {
                millis.accept((double) (System.nanoTime() - start) / 1e6);
            }
        }
        lastReference().check("JGraphT", result);
        return millis.getAverage();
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

    /** Applies the whole stream to Layph's graph, and returns the verifier's values for it. */
    private Reference lastReference() {
        work.stream().get(0).forEach(batch -> GraphStore.of(work.graph()).apply(batch, false));
        return new Reference(work.graph(), work.programs().get(0), Reference.TOLERANCE);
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
