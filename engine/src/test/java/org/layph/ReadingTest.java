package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;
import org.layph.program.VertexProgram;

/** Paths and rankings, checked against the plain graph and the plain values. */
class ReadingTest {
    @Property(tries = 30, seed = "7", shrinking = ShrinkingMode.OFF)
    void everyPathExistsAndGivesItsValue(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWork work = new RandomWork(random, 0, 0, 0, 1, 0.1, 0.7);
        List<Layph> engines = Engines.inEveryMode(work.graph);
        for (Layph layph : engines) {
            Stream.of(
                            Algorithms.shortestPaths(0),
                            Algorithms.breadthFirst(0),
                            Algorithms.widestPaths(0),
                            Algorithms.narrowestPaths(0),
                            Algorithms.mostProbablePaths(0),
                            Algorithms.reachability(0))
                    .forEach(layph::query);
        }
        for (int round = 0; round < 5; round++) {
            UpdateBatch batch = work.nextBatch();
            Map<List<Long>, List<PlainGraph.Arc>> arcs =
                    work.graph.arcs().stream().collect(Collectors.groupingBy(arc -> List.of(arc.from(), arc.to())));
            for (Layph layph : engines) {
                layph.apply(batch);
                layph.queries()
                        .forEach(query -> work.graph.vertices.forEach(vertex -> assertPath(query, vertex, arcs)));
            }
        }
        engines.forEach(Layph::close);
    }

    private static void assertPath(Query query, long vertex, Map<List<Long>, List<PlainGraph.Arc>> arcs) {
        VertexProgram program = (VertexProgram) query.program();
        List<Long> path = query.path(vertex).stream().map(VertexId::number).toList();
        double value = program.initialValue(new Interpreter.PlainVertex(vertex));
        if (!path.isEmpty()) {
            assertThat(path).startsWith(0L).endsWith(vertex).doesNotHaveDuplicates();
            value = program.initialMessage(new Interpreter.PlainVertex(0));
            for (int i = 1; i < path.size(); i++) {
                double message = value;
                value = arcs.get(path.subList(i - 1, i + 1)).stream()
                        .mapToDouble(arc -> program.generate(message, message, new Interpreter.PlainEdge(arc, 1, 1)))
                        .reduce(program::aggregate)
                        .orElseThrow();
            }
        }
        if (value != query.value(vertex)) {
            assertThat(query.value(vertex))
                    .as("%s %s to %s", program.name(), query.mode(), path)
                    .isCloseTo(value, within(1e-12));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPathLeavesAZeroWeightCycleAndVanishesWithItsSupport(Mode mode) {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(1, 2, 0)
                .addEdge(2, 1, 0)
                .build();
        try (Layph layph = Layph.builder(graph).mode(mode).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            assertThat(distance.path(2)).hasToString("[0, 1, 2]");
            assertThat(distance.path(0)).hasToString("[0]");
            layph.apply(UpdateBatch.builder().removeEdge(0, 1).build());
            assertThat(distance.path(1)).isEmpty();
            assertThat(distance.value(2)).isInfinite();
            assertThatThrownBy(() -> distance.path(9)).isInstanceOf(NoSuchElementException.class);
            assertThatThrownBy(() -> layph.query(Algorithms.pageRank()).path(0))
                    .isInstanceOf(UnsupportedOperationException.class);
        }
    }

    @Property(tries = 10, seed = "8", shrinking = ShrinkingMode.OFF)
    void topIsTheStartOfTheSortedValues(@ForAll long seed) {
        RandomWork work = new RandomWork(new Random(seed), 1, 2);
        List<Layph> engines = Engines.inEveryMode(work.graph);
        UpdateBatch batch = work.nextBatch();
        for (Layph layph : engines) {
            List<Query> least =
                    List.of(layph.query(Algorithms.shortestPaths(0)), layph.query(Algorithms.connectedComponents()));
            layph.query(Algorithms.pageRank());
            layph.query(Algorithms.widestPaths(0));
            layph.apply(batch);
            for (Query query : layph.queries()) {
                Comparator<VertexValue> order = Comparator.comparingDouble(VertexValue::value);
                List<VertexValue> sorted = query.values().stream()
                        .sorted(least.contains(query) ? order : order.reversed())
                        .toList();
                for (int count : new int[] {0, 1, 7, Integer.MAX_VALUE}) {
                    assertThat(query.top(count)).isEqualTo(sorted.subList(0, Math.min(count, sorted.size())));
                }
            }
            layph.close();
        }
    }

    @Test
    void topKeepsItsOrderWhenAMinimumRunsRoundByRound() {
        Graph graph = Graph.builder().addEdge(0, 1, 5).addEdge(1, 2, 1).build();
        try (Layph layph = Layph.builder(graph).build()) {
            Query distance = layph.query(new OwnPrograms.DeclaredDistance(Policy.ME));
            assertThat(distance.top(2)).extracting(VertexValue::value).containsExactly(0.0, 5.0);
        }
    }
}
