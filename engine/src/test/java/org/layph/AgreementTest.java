package org.layph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.Program;
import org.layph.program.Trimming;
import org.layph.replication.Replication;

/** After every batch, each mode must agree with a reference, whatever the layering and the threads. */
class AgreementTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int BATCHES = 14;

    private record Case(Program program, Function<PlainGraph, Map<Long, Double>> reference) {}

    @Property(tries = 80, seed = "1", shrinking = ShrinkingMode.OFF)
    void minimaAndMaxima(@ForAll long seed) {
        check(
                seed,
                new double[] {0, 0, 1, 1, 2, 3, 0.1, 0.7},
                List.of(
                        new Case(Algorithms.shortestPaths(0), graph -> References.shortestPaths(graph, 0)),
                        new Case(Algorithms.shortestPaths(15), graph -> References.shortestPaths(graph, 15)),
                        new Case(Algorithms.breadthFirst(1), graph -> References.hops(graph, 1)),
                        new Case(Algorithms.connectedComponents(), References::components),
                        best(Algorithms.widestPaths(0), INFINITY, 0, Math::max, Math::min),
                        best(Algorithms.narrowestPaths(0), 0, INFINITY, Math::min, Math::max),
                        best(Algorithms.reachability(0), 1, 0, Math::max, (value, weight) -> value)));
    }

    @Property(tries = 30, seed = "2", shrinking = ShrinkingMode.OFF)
    void products(@ForAll long seed) {
        check(
                seed,
                new double[] {1, 1, 2, 3.3},
                List.of(best(Algorithms.viterbi(0), 1, 0, Math::max, (value, weight) -> value / weight)));
        check(
                seed,
                new double[] {0, 1, 0.5, 0.9},
                List.of(best(Algorithms.mostProbablePaths(0), 1, 0, Math::max, (value, weight) -> value * weight)));
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    void sums(@ForAll long seed) {
        checkSums(seed, new double[] {0, 1, 1, 2, 0.1, 1e6});
    }

    /** Equal weights make changes cancel exactly, and a rare other weight widens the store in mid-stream. */
    @Property(tries = 45, seed = "5", shrinking = ShrinkingMode.OFF)
    void sumsWithEvenWeights(@ForAll long seed) {
        double[] weights = new double[150];
        Arrays.setAll(weights, i -> seed % 2 == 0 ? 1 : i % 4);
        weights[1] = seed % 3 == 0 ? 1e15 : 1;
        checkSums(seed, weights);
    }

    private static void checkSums(long seed, double[] weights) {
        check(
                seed,
                weights,
                List.of(
                        new Case(Algorithms.pageRank(), References::pageRank),
                        new Case(Algorithms.pageRank(0.85, true), graph -> References.weightedRank(graph, -1)),
                        new Case(
                                Algorithms.personalizedPageRank(VertexId.of(1), 0.85, true),
                                graph -> References.weightedRank(graph, 1)),
                        new Case(Algorithms.hittingProbability(0), graph -> References.hitting(graph, 0)),
                        new Case(Algorithms.katz(0.05), graph -> References.katz(graph, 0.05))));
    }

    @Property(tries = 15, seed = "4", shrinking = ShrinkingMode.OFF)
    void manySourcesInLanes(@ForAll long seed) {
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < 14; i++) {
            long source = 2L * i;
            cases.add(new Case(Algorithms.shortestPaths(source), graph -> References.shortestPaths(graph, source)));
            cases.add(new Case(Algorithms.hittingProbability(source), graph -> References.hitting(graph, source)));
        }
        check(seed, new double[] {0, 1, 2, 0.3}, cases);
    }

    /** Here a subgraph's marks take several words, and rows are long enough to get gaps. */
    @Property(tries = 4, seed = "6", shrinking = ShrinkingMode.OFF)
    void largeSubgraphsWithHubs(@ForAll long seed) {
        Random random = new Random(seed);
        check(
                random,
                RandomWork.withHubs(random, 0, 1, 1, 2, 3),
                200,
                List.of(
                        new Case(Algorithms.pageRank(), References::pageRank),
                        new Case(Algorithms.hittingProbability(0), graph -> References.hitting(graph, 0)),
                        new Case(Algorithms.shortestPaths(0), graph -> References.shortestPaths(graph, 0)),
                        new Case(Algorithms.connectedComponents(), References::components)));
    }

    private static Case best(
            Program program, double start, double none, DoubleBinaryOperator best, DoubleBinaryOperator extend) {
        return new Case(program, graph -> References.bestPaths(graph, 0, start, none, best, extend));
    }

    private static void check(long seed, double[] weights, List<Case> cases) {
        Random random = new Random(seed);
        check(random, new RandomWork(random, weights), 6, cases);
    }

    private static void check(Random random, RandomWork work, int leastSubgraphSize, List<Case> cases) {
        Heard heard = new Heard();
        double tolerance = random.nextBoolean() ? 1e-3 : 1e-9;
        Replication replication = List.of(
                        Replication.COVER, Replication.COVER, Replication.NONE, Replication.threshold(2))
                .get(random.nextInt(4));
        Function<Mode, Layph.Builder> builder = mode -> Layph.builder(work.graph.toGraph())
                .mode(mode)
                .tolerance(tolerance)
                .replication(replication)
                .maxSubgraphSize(leastSubgraphSize + random.nextInt(30))
                .monitor(heard)
                .threads(1 + random.nextInt(3))
                .trimming(List.of(Trimming.TAG, Trimming.DEPENDENCE, Trimming.APPROXIMATE)
                        .get(random.nextInt(3)));
        List<Layph> engines = new ArrayList<>(Stream.of(Mode.LAYERED, Mode.FLAT, Mode.RESTART)
                .map(mode -> builder.apply(mode).build())
                .toList());
        Layph deferred = builder.apply(Mode.LAYERED).deferAssignment(true).build();
        engines.add(deferred);
        engines.forEach(engine -> cases.forEach(each -> engine.query(each.program())));
        assertThat(engines.get(0).layers().subgraphs()).as("subgraphs").isPositive();
        for (int round = 0; round < BATCHES; round++) {
            UpdateBatch batch = round == 0 ? UpdateBatch.of(List.of()) : work.nextBatch();
            List<Map<Long, Double>> expected = cases.stream()
                    .map(each -> each.reference().apply(work.graph))
                    .toList();
            for (Layph engine : engines) {
                boolean lazy = engine.equals(deferred);
                List<Map<Long, Double>> before = lazy
                        ? List.of()
                        : engine.queries().stream().map(Agreement::valuesOf).toList();
                assertThat(engine.apply(batch).failures()).isEmpty();
                for (int i = 0; i < cases.size() && (!lazy || round % 3 == 1); i++) {
                    Query query = engine.queries().get(i);
                    Agreement.assertAgrees(
                            query, expected.get(i), tolerance, "after batch " + round + (lazy ? ", deferred" : ""));
                    if (!lazy) {
                        Agreement.assertChangesExplain(
                                query, before.get(i), query.policy() == Policy.MF ? tolerance : 1e-12);
                    }
                }
            }
            assertThat(engines.get(0).queries()).allMatch(query -> query.mode() == Mode.LAYERED);
        }
        // The engine recovers from an exception on the layers, so right values alone would hide one.
        assertThat(heard.notices).noneMatch(notice -> notice.contains("builds its shortcuts again"));
        engines.forEach(Layph::close);
    }
}
