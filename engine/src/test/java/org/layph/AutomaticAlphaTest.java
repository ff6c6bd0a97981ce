package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** Katz centrality whose alpha the engine chooses and lowers. */
class AutomaticAlphaTest {
    @TempDir
    Path folder;

    private static double alphaOf(Query query) {
        return Algorithms.alphaOf(query.program()).orElseThrow();
    }

    /** A clique of n vertices has the largest eigenvalue n - 1. */
    @ParameterizedTest
    @EnumSource(Mode.class)
    void alphaFallsInFewStepsAsACliqueGrows(Mode mode) {
        Heard heard = new Heard();
        List<Double> alphas = new ArrayList<>();
        try (Layph layph = Layph.builder(Graph.builder().undirected().build())
                .mode(mode)
                .maxSubgraphSize(8)
                .monitor(heard)
                .build()) {
            Query katz = layph.query(Algorithms.katz());
            Query twin = layph.query(Algorithms.katz());
            Map<VertexId, Double> told = new HashMap<>();
            katz.addListener(changes -> changes.forEach(change -> told.put(change.vertex(), change.newValue())));
            for (int degree = 1; degree <= 40; degree++) {
                UpdateBatch.Builder batch = UpdateBatch.builder();
                for (int other = 0; other < degree; other++) {
                    batch.addEdge(degree, other);
                }
                assertThat(layph.apply(batch.build()).failures()).isEmpty();
                double product = alphaOf(katz) * degree;
                assertThat(product).isBetween(0.68, 0.9001);
                assertThat(katz.value(0)).isCloseTo(1 / (1 - product), within(1e-3));
                assertThat(twin.value(0)).isCloseTo(1 / (1 - product), within(1e-3));
                assertThat(told.get(VertexId.of(0))).isCloseTo(1 / (1 - product), within(1e-3));
                alphas.add(alphaOf(katz));
            }
        }
        assertThat(alphas).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(new HashSet<>(alphas)).hasSizeLessThan(20);
        assertThat(heard.notices)
                .anyMatch(notice -> notice.startsWith("katz takes alpha 0.75"))
                .anyMatch(notice -> notice.startsWith("katz lowers alpha to " + alphas.get(39)));
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("layph.seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyModeTakesTheSameAlphaAndKeepsItWhenSaved(int seed) {
        RandomWork work = new RandomWork(new Random(new Random(seed).nextLong()), 1, 2);
        boolean reversed = seed % 2 == 1;
        List<Layph> engines = new ArrayList<>(Engines.inEveryMode(work.graph));
        engines.forEach(layph -> layph.query(reversed ? Algorithms.reversed(Algorithms.katz()) : Algorithms.katz()));
        for (int round = 0; round < 20; round++) {
            UpdateBatch batch = work.nextBatch();
            engines.forEach(layph -> assertThat(layph.apply(batch).failures()).isEmpty());
            double alpha = alphaOf(engines.get(0).queries().get(0));
            if (round == 10) {
                engines.replaceAll(this::reopened);
            }
            Map<Long, Double> expected = References.katz(reversed ? work.graph.transposed() : work.graph, alpha);
            for (Layph layph : engines) {
                assertThat(alphaOf(layph.queries().get(0))).isEqualTo(alpha);
                // The reference stops after 100 rounds, which leaves up to 0.9 to that power.
                Agreement.assertAgrees(layph.queries().get(0), expected, 1e-4, "in round " + round);
            }
        }
        engines.forEach(Layph::close);
    }

    private Layph reopened(Layph layph) {
        layph.save(folder.resolve("state"));
        layph.close();
        return Layph.open(folder.resolve("state"));
    }

    @Test
    void aGivenAlphaIsKeptWhileItIsSafe() {
        try (Layph layph = Layph.builder(
                        Graph.builder().addEdge(1, 2).addEdge(2, 1).build())
                .build()) {
            assertThat(alphaOf(layph.query(Algorithms.katzAtMost(0.123)))).isEqualTo(0.123);
            assertThat(alphaOf(layph.query(Algorithms.katzAtMost(5)))).isEqualTo(0.75);
        }
    }
}
