package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Trimming;

/** What happens to an engine over its life: queries come and go, batches are refused, the graph is replaced bit by bit. */
class StreamsTest {
    @Property(tries = 25, seed = "10", shrinking = ShrinkingMode.OFF)
    void queriesComeAndGoBetweenBatches(@ForAll long seed) {
        Random random = new Random(seed);
        RandomWork work = new RandomWork(random, 0, 1, 2, 0.3);
        boolean sums = random.nextInt(3) == 0;
        boolean deferred = random.nextInt(5) == 0;
        try (Layph layph = Engines.small(work.graph, Mode.LAYERED)
                .deferAssignment(deferred)
                .build()) {
            Map<Query, Long> sources = new LinkedHashMap<>();
            for (int wanted : new int[] {8, 7, 5, 9, 6, 0, 7, 1, 8}) {
                int kept = Math.max(0, Math.min(wanted, sources.size()) - random.nextInt(2));
                while (sources.size() > kept) {
                    Query leaving = layph.queries().get(random.nextInt(sources.size()));
                    sources.remove(leaving);
                    leaving.close();
                    assertThatThrownBy(leaving::values).isInstanceOf(IllegalStateException.class);
                }
                while (sources.size() < wanted) {
                    long source = random.nextInt(30);
                    sources.put(
                            layph.query(
                                    sums ? Algorithms.hittingProbability(source) : Algorithms.shortestPaths(source)),
                            source);
                }
                Map<Query, Map<Long, Double>> before = new HashMap<>();
                sources.keySet().forEach(query -> before.put(query, Agreement.valuesOf(query)));
                layph.apply(work.nextBatch());
                sources.forEach((query, source) -> {
                    assertThat(query.mode()).isEqualTo(Mode.LAYERED);
                    Agreement.assertAgrees(
                            query,
                            sums
                                    ? References.hitting(work.graph, source)
                                    : References.shortestPaths(work.graph, source),
                            1e-9,
                            "");
                    if (!deferred) {
                        Agreement.assertChangesExplain(query, before.get(query), 1e-9);
                    }
                });
            }
        }
    }

    @Property(tries = 30, seed = "11", shrinking = ShrinkingMode.OFF)
    void aRejectedBatchChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        PlainGraph graph = Towns.ring(6, 10);
        try (Layph layph = Engines.small(graph, Mode.values()[random.nextInt(4)])
                .strict(true)
                .build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            Query rank = layph.query(Algorithms.pageRank());
            Query components = layph.query(Algorithms.connectedComponents());
            for (int round = 0; round < 6; round++) {
                UpdateBatch.Builder updates = UpdateBatch.builder().removeVertex(graph.vertices.last());
                IntStream.range(0, 4).forEach(i -> updates.setEdge(random.nextInt(80), random.nextInt(80), i));
                UpdateBatch good = updates.build();
                IntStream.range(0, 30).forEach(i -> updates.addEdge("new " + i, "1"));
                UpdateBatch bad =
                        (random.nextBoolean() ? updates.addEdge(1, 2, -1) : updates.removeEdge(1, 500)).build();
                List<Object> before = observe(layph);
                assertThatThrownBy(() -> layph.apply(bad))
                        .isInstanceOfSatisfying(
                                RejectedBatchException.class,
                                rejected -> assertThat(rejected.position()).isEqualTo(bad.size() - 1));
                assertThat(observe(layph)).isEqualTo(before);
                Query late = layph.query(Algorithms.hittingProbability(0));
                graph.apply(good);
                layph.apply(good);
                Agreement.assertAgrees(distance, References.shortestPaths(graph, 0), 0, "");
                Agreement.assertAgrees(rank, References.pageRank(graph), 1e-9, "");
                Agreement.assertAgrees(components, References.components(graph), 0, "");
                Agreement.assertAgrees(late, References.hitting(graph, 0), 1e-9, "");
                late.close();
            }
        }
    }

    @Test
    void rejectedBatchesReuseTheRoomThatTheFirstTook() {
        try (Layph layph =
                Engines.small(Towns.ring(6, 10), Mode.LAYERED).strict(true).build()) {
            layph.query(Algorithms.connectedComponents());
            for (int round = 0; round < 200; round++) {
                UpdateBatch.Builder batch = UpdateBatch.builder();
                for (int i = 0; i < 30; i++) {
                    batch.addEdge("new " + round + " " + i, "1");
                }
                assertThatThrownBy(() -> layph.apply(batch.removeVertex(500).build()))
                        .isInstanceOf(RejectedBatchException.class);
            }
            assertThat(layph.engine().graph().limit()).isLessThanOrEqualTo(60 + 30);
            assertThat(layph.layers().vertices()).isEqualTo(60);
            assertThat(layph.layers().upperVertices()).isLessThan(30);
        }
    }

    /** Each source is internal or a host, and comes back to the place that it had. */
    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSumWhoseSourceComesBackSettles() {
        for (long source = 0; source < 10; source++) {
            PlainGraph graph = Towns.ring(2, 10);
            graph.add(12, 3, 1);
            try (Layph layph = Engines.small(graph, Mode.LAYERED).build()) {
                Query near = layph.query(Algorithms.personalizedPageRank(VertexId.of(source), 0.85, true));
                for (UpdateBatch.Builder batch : List.of(
                        UpdateBatch.builder().removeVertex(source),
                        UpdateBatch.builder().addEdge(source, (source + 1) % 10))) {
                    graph.apply(batch.build());
                    assertThat(layph.apply(batch.build()).activations()).isLessThan(2_000);
                    Agreement.assertAgrees(near, References.weightedRank(graph, source), 1e-9, "source " + source);
                }
            }
        }
    }

    private static List<Object> observe(Layph layph) {
        List<Object> seen = new ArrayList<>(
                List.of(layph.batches(), layph.graph().vertices(), layph.graph().edgeCount()));
        layph.queries().forEach(query -> seen.addAll(List.of(query.values(), query.changes())));
        return seen;
    }

    /** Vertex 3 has two equally short ways in, so only tagging must throw away the chain behind it. */
    @ParameterizedTest
    @EnumSource
    void trimmingReportsWhatItReset(Trimming trimming) {
        PlainGraph graph = new PlainGraph(true);
        graph.add(0, 1, 1);
        graph.add(0, 2, 1);
        graph.add(1, 3, 1);
        graph.add(2, 3, 1);
        LongStream.range(3, 23).forEach(vertex -> graph.add(vertex, vertex + 1, 1));
        try (Layph layph = Engines.small(graph, Mode.FLAT).trimming(trimming).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            assertThat(layph.apply(UpdateBatch.builder().addEdge(23, 0).build()).resets())
                    .isZero();
            long tied = layph.apply(UpdateBatch.builder()
                            .removeEdge(distance.path(3).get(1), VertexId.of(3))
                            .build())
                    .resets();
            assertThat(tied).isBetween(trimming == Trimming.TAG ? 21L : 0, trimming == Trimming.TAG ? 24L : 1);
            assertThat(distance.changes()).isEmpty();
            assertThat(layph.apply(UpdateBatch.builder().removeEdge(13, 14).build())
                            .resets())
                    .isBetween(10L, 24L);
            assertThat(distance.changes()).hasSize(10).allMatch(change -> Double.isInfinite(change.newValue()));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aGraphGrowsFromNothingAndShrinksToNothing(Mode mode) {
        PlainGraph graph = new PlainGraph(true);
        List<UpdateBatch> batches = new ArrayList<>(List.of(UpdateBatch.of(List.of())));
        Towns.ring(6, 10)
                .edges
                .forEach(arc -> batches.add(UpdateBatch.builder()
                        .addEdge(arc.from(), arc.to(), arc.weight())
                        .build()));
        LongStream.range(0, 60)
                .forEach(vertex -> batches.add(
                        UpdateBatch.builder().removeVertex(vertex * 7 % 60).build()));
        batches.add(UpdateBatch.builder().addEdge(0, 1).build());
        try (Layph layph = Engines.small(graph, mode).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            Query rank = layph.query(Algorithms.pageRank());
            Query labels = layph.query(Algorithms.labelPropagation(2));
            assertThat(rank.top(3)).isEmpty();
            assertThat(layph.layers().subgraphs()).isZero();
            for (UpdateBatch batch : batches) {
                graph.apply(batch);
                assertThat(layph.apply(batch).failures()).isEmpty();
                Agreement.assertAgrees(distance, References.shortestPaths(graph, 0), 0, "");
                Agreement.assertAgrees(rank, References.pageRank(graph), 1e-9, "");
                assertThat(labels.values()).hasSameSizeAs(graph.vertices);
                if (graph.edges.size() == 126) {
                    assertThat(layph.layers().upperVertices()).isLessThan(45);
                }
            }
        }
    }

    /** Each batch founds a town under new ids and abandons the oldest, so that the graph keeps its size. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongStreamIsLayeredAgainAndStaysRightAndLevel(boolean deferred) {
        PlainGraph graph = Towns.ring(20, 10);
        graph.add(-1, 0, 1);
        try (Layph layph =
                Engines.small(graph, Mode.LAYERED).deferAssignment(deferred).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(-1));
            Query rank = layph.query(Algorithms.pageRank());
            int relayerings = 0;
            long[] mostBytes = new long[3];
            for (int town = 20; town < 1500; town++) {
                long first = 10L * town;
                UpdateBatch.Builder batch =
                        UpdateBatch.builder().addEdge(first - 5, first, 1).addEdge(-1, first, 900);
                for (int i = 0; i < 10; i++) {
                    batch.addEdge(first + i, first + (i + 1) % 10, 2)
                            .addEdge(first + i, first + (i + 3) % 10, 5)
                            .removeVertex(first - 200 + i);
                }
                graph.apply(batch.build());
                relayerings += layph.apply(batch.build()).time(Phase.LAYERING).isZero() ? 0 : 1;
                if (town % 37 == 0) {
                    Agreement.assertAgrees(distance, References.shortestPaths(graph, -1), 0, "town " + town);
                    Agreement.assertAgrees(rank, References.pageRank(graph), 1e-9, "town " + town);
                    LayerSummary layers = layph.layers();
                    assertThat(layers.upperVertices())
                            .as("hosts at town %s", town)
                            .isLessThan(150);
                    long bytes = distance.bytes()
                            + rank.bytes()
                            + layers.bytes()
                            + layph.engine().graph().bytes();
                    mostBytes[town / 500] = Math.max(mostBytes[town / 500], bytes);
                }
            }
            assertThat(relayerings).isGreaterThan(20);
            assertThat(mostBytes[2]).isLessThan(mostBytes[0] * 5 / 4);
        }
    }
}
