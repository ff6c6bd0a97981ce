package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
import org.layph.program.Program;

/** A listener that applies what it is told has a copy of the result, to within its threshold. */
class ListenersTest {
    @Property(tries = 30, seed = "9", shrinking = ShrinkingMode.OFF)
    void smallChangesAddUpAndAreNeverLost(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWork work = new RandomWork(random, 0, 1, 1.01, 1.02, 3);
        double threshold = new double[] {0, 1e-3, 0.05, 0.5}[random.nextInt(4)];
        try (Layph layph =
                Engines.small(work.graph, Mode.values()[1 + random.nextInt(3)]).build()) {
            Map<Query, Map<Long, Double>> copies = new HashMap<>();
            for (Program program : List.of(
                    Algorithms.pageRank(),
                    Algorithms.hittingProbability(0),
                    Algorithms.shortestPaths(0),
                    Algorithms.connectedComponents(),
                    Algorithms.labelPropagation(2))) {
                Query query = layph.query(program);
                Map<Long, Double> copy = Agreement.valuesOf(query);
                copies.put(query, copy);
                query.addListener(
                        threshold,
                        changes -> changes.forEach(change -> {
                            long vertex = change.vertex().number();
                            assertThat((Double) change.oldValue()).isEqualTo(copy.getOrDefault(vertex, Double.NaN));
                            copy.compute(
                                    vertex, (key, old) -> Double.isNaN(change.newValue()) ? null : change.newValue());
                        }));
            }
            for (int round = 0; round < 25; round++) {
                layph.apply(work.nextBatch());
                copies.forEach((query, copy) ->
                        assertWithin(query, copy, query.program().valuesAreLabels() ? 0 : threshold));
            }
        }
    }

    /** Each new vertex moves all others by far less than the threshold, and only through the divisor. */
    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void driftOfTheDivisorAloneIsReported(Mode mode) {
        try (Layph layph = Engines.small(Towns.ring(20, 10), mode).build()) {
            Query rank = layph.query(Algorithms.pageRank());
            Map<Long, Double> copy = Agreement.valuesOf(rank);
            rank.addListener(
                    0.02,
                    changes ->
                            changes.forEach(change -> copy.put(change.vertex().number(), change.newValue())));
            for (int vertex = 1000; vertex < 1150; vertex++) {
                layph.apply(UpdateBatch.builder().addVertex(vertex).build());
                assertWithin(rank, copy, 0.02);
            }
        }
    }

    private static void assertWithin(Query query, Map<Long, Double> copy, double threshold) {
        Map<Long, Double> values = Agreement.valuesOf(query);
        assertThat(copy.keySet().equals(values.keySet())).isTrue();
        values.forEach((vertex, value) -> {
            if (!value.equals(copy.get(vertex))) {
                assertThat(Math.abs(value - copy.get(vertex)) / Math.max(value, copy.get(vertex)))
                        .as("%s of %s %s", vertex, query.program().name(), query.mode())
                        .isLessThanOrEqualTo(threshold + 1e-12);
            }
        });
    }

    /** Ids that descend use up the gaps between labels, so labels are spread again several times. */
    @ParameterizedTest
    @EnumSource
    void componentsKeepTheirNamesThroughRelabelling(Mode mode) {
        List<String> ids = new ArrayList<>(
                List.of("5", "" + (Long.MAX_VALUE - 1), "" + Long.MAX_VALUE, "a", "y", "" + Long.MIN_VALUE));
        IntStream.range(0, 60).forEach(i -> ids.add("m" + (999 - i)));
        try (Layph layph =
                Layph.builder(Graph.builder().addEdge(1, 2).build()).mode(mode).build()) {
            Query components = layph.query(Algorithms.connectedComponents());
            List<String> heard = new ArrayList<>();
            components.addListener(changes -> changes.forEach(change -> heard.add(describe(components, change))));
            for (String id : ids) {
                layph.apply(UpdateBatch.builder().addVertex(id).build());
                assertThat(heard).containsExactly(id + ": - to " + id);
                heard.clear();
                layph.apply(UpdateBatch.builder()
                        .addEdge(id, "z" + id)
                        .addVertex(id + "z")
                        .build());
                assertThat(heard).containsExactlyInAnyOrder("z" + id + ": - to " + id, id + "z: - to " + id + "z");
                heard.clear();
                layph.apply(UpdateBatch.builder()
                        .removeVertex(id)
                        .addVertex(id + "a")
                        .build());
                assertThat(heard)
                        .containsExactlyInAnyOrder(
                                id + ": " + id + " to -",
                                "z" + id + ": " + id + " to z" + id,
                                id + "a: - to " + id + "a");
                assertThat(components.changes())
                        .map(change -> describe(components, change))
                        .isEqualTo(heard);
                heard.clear();
                layph.apply(UpdateBatch.builder()
                        .removeVertex("z" + id)
                        .removeVertex(id + "z")
                        .build());
                heard.clear();
            }
        }
    }

    /** The labels 1 and 2 become 0 and 1, so vertex 1 has the value 1 before and after. */
    @ParameterizedTest
    @EnumSource
    void aLabelThatKeepsItsNumberButNotItsVertexIsAChange(Mode mode) {
        try (Layph layph = Layph.builder(
                        Graph.builder().addVertex(1).addVertex(2).build())
                .mode(mode)
                .build()) {
            Query communities = layph.query(Algorithms.labelPropagation(1));
            layph.apply(UpdateBatch.builder().addEdge(1, 2).addVertex("a").build());
            assertThat(communities.changes())
                    .map(change -> describe(communities, change))
                    .containsExactly("1: 1 to 2", "2: 2 to 1", "a: - to a");
        }
    }

    private static String describe(Query query, Change change) {
        return change.vertex() + ": "
                + query.label(change.oldValue()).map(VertexId::toString).orElse("-") + " to "
                + query.label(change.newValue()).map(VertexId::toString).orElse("-");
    }

    @Test
    void aListenerThatThrowsOrWritesStopsNeitherTheBatchNorTheOthers() {
        try (Layph layph = Layph.builder(Graph.builder().addEdge(0, 1).build()).build()) {
            Query hops = layph.query(Algorithms.breadthFirst(0));
            List<Change> heard = new ArrayList<>();
            Consumer<List<Change>> writer = changes -> layph.apply(UpdateBatch.of(List.of()));
            hops.addListener(writer);
            hops.addListener(heard::addAll);
            assertThatThrownBy(() ->
                            layph.apply(UpdateBatch.builder().addEdge(1, 2).build()))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("listener");
            hops.removeListener(writer);
            layph.apply(UpdateBatch.builder().addEdge(0, 2).build());
            assertThat(heard)
                    .containsExactly(new Change(VertexId.of(2), Double.NaN, 2), new Change(VertexId.of(2), 2, 1));
        }
    }

    @Test
    void aListenerAddedByAListenerHearsOnlyOfLaterBatches() {
        try (Layph layph = Layph.builder(Graph.builder().addEdge(0, 1).build()).build()) {
            Query first = layph.query(Algorithms.breadthFirst(0));
            Query second = layph.query(Algorithms.shortestPaths(0));
            List<Change> heard = new ArrayList<>();
            first.addListener(changes -> second.addListener(heard::addAll));
            layph.apply(UpdateBatch.builder().removeVertex(1).build());
            assertThat(heard).isEmpty();
        }
    }
}
