package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Engine;
import org.layph.internal.Settings;
import org.layph.internal.Timing;
import org.layph.program.Algorithms;

/** The clock moves only when it is read or told to, and the background thread is a queue that the test runs. */
class AutoModeTest {
    private static final long MILLI = 1_000_000;
    private static final int TOWNS = 12_010;

    private final Deque<Runnable> background = new ArrayDeque<>();
    private final List<String> notices = new ArrayList<>();
    private final Random random = new Random(1);
    private final PlainGraph plain = Towns.ring(300, 40);
    private long now;
    private long tick = 100 * MILLI;

    private Layph engine(Graph graph, int threads) {
        Timing timing = new Timing(() -> now += tick, background::add);
        return new Layph.Builder(
                        Settings.DEFAULT,
                        (settings, monitor) ->
                                new Layph(new Engine(GraphStore.claim(graph), settings, monitor, timing), monitor))
                .threads(threads)
                .monitor(new Monitor() {
                    @Override
                    public void notice(String message) {
                        notices.add(message);
                    }
                })
                .build();
    }

    /** A long pause comes first, so that the batch does not wait for the background. */
    private BatchReport apply(Layph layph, UpdateBatch batch) {
        now += 1000 * tick;
        return layph.apply(batch);
    }

    /** Applies new roads, one of them to a new town, and checks the values and the changes of PageRank. */
    private BatchReport applyRoads(Layph layph, Query rank, int size) {
        UpdateBatch.Builder batch = UpdateBatch.builder().addEdge(random.nextInt(TOWNS), TOWNS + layph.batches(), 7);
        for (int i = 1; i < size; i++) {
            batch.setEdge(random.nextInt(TOWNS), random.nextInt(TOWNS), 50 + random.nextInt(9));
        }
        Map<Long, Double> before = Agreement.valuesOf(rank);
        plain.apply(batch.build());
        BatchReport report = apply(layph, batch.build());
        Agreement.assertAgrees(rank, References.pageRank(plain), 1e-6, report.toString());
        Agreement.assertChangesExplain(rank, before, 1e-6);
        return report;
    }

    private void runUntilDividing(Layph layph, Query rank) {
        layph.expectUpdates(1_000_000);
        for (int i = 0; i < 3; i++) {
            assertThat(applyRoads(layph, rank, 5).mode()).isEqualTo(Mode.FLAT);
        }
        assertThat(background).hasSize(1);
    }

    @Test
    void answersFlatWhileTheGraphIsDividedAndStaysRightThroughEveryMove() {
        try (Layph layph = engine(plain.toGraph(), 2)) {
            Query rank = layph.query(Algorithms.pageRank());
            assertThat(rank.mode()).isEqualTo(Mode.FLAT);
            runUntilDividing(layph, rank);

            // The division is of the graph from before this batch.
            UpdateBatch removal =
                    UpdateBatch.builder().removeVertex(77).removeVertex(5000).build();
            plain.apply(removal);
            apply(layph, removal);
            assertThat(applyRoads(layph, rank, 200).backgroundTime()).isZero();
            assertThat(rank.mode()).isEqualTo(Mode.FLAT);

            background.remove().run();
            assertThat(applyRoads(layph, rank, 5).mode()).isEqualTo(Mode.LAYERED);
            assertThat(applyRoads(layph, rank, 5).mode()).isEqualTo(Mode.LAYERED);
            assertThat(applyRoads(layph, rank, 40_000).mode()).isEqualTo(Mode.FLAT);
            assertThat(notices).hasSize(2);
            assertThat(background).isEmpty();
        }
    }

    @Test
    void reportsTheTimeOfDividingOnce() {
        tick = 1_000 * MILLI;
        try (Layph layph = engine(plain.toGraph(), 2)) {
            Query rank = layph.query(Algorithms.pageRank());
            runUntilDividing(layph, rank);
            tick *= 60;
            background.remove().run();
            tick /= 60;
            // Of the minute, two batches have counted a second each as their wait.
            assertThat(applyRoads(layph, rank, 5).backgroundTime()).hasSeconds(58);
            assertThat(applyRoads(layph, rank, 5).backgroundTime()).isZero();
        }
    }

    @Test
    void oneThreadDividesWithinABatch() {
        try (Layph layph = engine(plain.toGraph(), 1)) {
            Query rank = layph.query(Algorithms.pageRank());
            layph.expectUpdates(1_000_000);
            applyRoads(layph, rank, 5);
            applyRoads(layph, rank, 5);
            assertThat(applyRoads(layph, rank, 5).mode()).isEqualTo(Mode.LAYERED);
            assertThat(background).isEmpty();
        }
    }

    @Test
    void closingTheQueryOrTheEngineCancelsTheDividing() {
        try (Layph layph = engine(plain.toGraph(), 2)) {
            Query rank = layph.query(Algorithms.pageRank());
            runUntilDividing(layph, rank);
            rank.close();
            assertThat((Future<?>) background.remove()).isCancelled();
            runUntilDividing(layph, layph.query(Algorithms.pageRank()));
        }
        assertThat((Future<?>) background.remove()).isCancelled();
    }

    @Test
    void aTinyGraphNeverChangesModeHoweverTheClockJumps() {
        Graph square = Graph.builder()
                .addEdge(0, 1)
                .addEdge(1, 2)
                .addEdge(2, 3)
                .addEdge(3, 0)
                .build();
        try (Layph layph = engine(square, 2)) {
            layph.query(Algorithms.shortestPaths(0));
            layph.query(Algorithms.pageRank());
            for (int i = 0; i < 2000; i++) {
                tick = 1 + random.nextLong(100 * MILLI);
                UpdateBatch batch = UpdateBatch.builder()
                        .setEdge(random.nextInt(4), random.nextInt(4), 1 + random.nextInt(9))
                        .build();
                assertThat(apply(layph, batch).mode()).isEqualTo(Mode.FLAT);
            }
            assertThat(notices).isEmpty();
            assertThat(background).isEmpty();
            assertThatIllegalArgumentException().isThrownBy(() -> layph.expectUpdates(-1));
        }
    }

    @Test
    void aDefectOfTheEngineSurfacesAndEndsItsUse() {
        RuntimeException defect = new IllegalArgumentException("no thread");
        Timing timing = new Timing(() -> now += tick, task -> {
            throw defect;
        });
        try (Layph layph = new Layph.Builder(
                        Settings.DEFAULT,
                        (settings, monitor) -> new Layph(
                                new Engine(GraphStore.claim(plain.toGraph()), settings, monitor, timing), monitor))
                .threads(2)
                .build()) {
            Query rank = layph.query(Algorithms.pageRank());
            assertThatThrownBy(() -> runUntilDividing(layph, rank))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageStartingWith("a defect in Layph stopped batch")
                    .hasCause(defect);
            assertThatThrownBy(() -> rank.value(0))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("cannot be used");
        }
    }
}
