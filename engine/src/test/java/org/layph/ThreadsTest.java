package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.program.Vertex;

/** Readers on other threads, and interrupts. */
@Timeout(120)
class ThreadsTest {
    private static final UpdateBatch CUT = UpdateBatch.builder()
            .removeEdge(5, 10)
            .addEdge(3, 200, 7)
            .addVertex(999)
            .build();
    private static final UpdateBatch MEND = UpdateBatch.builder()
            .addEdge(5, 10)
            .removeEdge(3, 200)
            .removeVertex(999)
            .build();

    private final PlainGraph graph = Towns.ring(40, 10);

    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    @ParameterizedTest
    @CsvSource({"LAYERED,false", "LAYERED,true", "FLAT,false", "RESTART,false"})
    void readersSeeOnlyWholeStates(Mode mode, boolean deferred) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try (Layph layph = Engines.small(graph, mode).deferAssignment(deferred).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            Query rank = layph.query(Algorithms.pageRank());
            List<Map<Long, Double>> distances = new ArrayList<>();
            List<Map<Long, Double>> ranks = new ArrayList<>();
            for (UpdateBatch batch : List.of(CUT, MEND)) {
                distances.add(References.shortestPaths(graph, 0));
                ranks.add(References.pageRank(graph));
                graph.apply(batch);
            }
            AtomicBoolean done = new AtomicBoolean();
            Semaphore reads = new Semaphore(0);
            Runnable reader = () -> {
                while (!done.get()) {
                    assertThat(distances.contains(Agreement.valuesOf(distance))).isTrue();
                    layph.read(() -> {
                        int state = (int) (layph.batches() % 2);
                        assertThat(layph.graph().vertexCount()).isEqualTo(400 + state);
                        Agreement.assertAgrees(rank, ranks.get(state), 1e-9, "");
                        return state;
                    });
                    reads.release();
                }
            };
            List<Future<?>> readers = List.of(pool.submit(reader), pool.submit(reader), pool.submit(reader));
            for (int batch = 0; batch < 150 && readers.stream().noneMatch(Future::isDone); batch++) {
                layph.apply(batch % 2 == 0 ? CUT : MEND);
                reads.drainPermits();
                reads.tryAcquire(1, TimeUnit.SECONDS);
            }
            done.set(true);
            for (Future<?> each : readers) {
                each.get();
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void anInterruptCancelsLayeringAndLeavesTheEngineUsable() {
        AtomicBoolean armed = new AtomicBoolean(true);
        Monitor interrupter = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                if (done > 0 && armed.getAndSet(false)) {
                    Thread.currentThread().interrupt();
                }
            }
        };
        try (Layph layph =
                Engines.small(graph, Mode.LAYERED).monitor(interrupter).build()) {
            assertThatThrownBy(() -> layph.query(Algorithms.pageRank())).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(layph.queries()).isEmpty();
            Query rank = layph.query(Algorithms.pageRank());
            apply(layph, CUT);
            assertThat(rank.mode()).isEqualTo(Mode.LAYERED);
            Agreement.assertAgrees(rank, References.pageRank(graph), 1e-9, "");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT", "RESTART"})
    void anInterruptCancelsAFirstComputationAndNoOtherQuery(Mode mode) {
        try (Layph layph = Engines.small(graph, mode).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            Query near = layph.query(Algorithms.hittingProbability(0));
            for (Program program : List.of(
                    Algorithms.shortestPaths(9), Algorithms.hittingProbability(9), Algorithms.labelPropagation(3))) {
                Thread.currentThread().interrupt();
                assertThatThrownBy(() -> layph.query(program), program.name())
                        .isInstanceOf(CancellationException.class);
                assertThat(Thread.interrupted()).isTrue();
            }
            apply(layph, CUT);
            assertThat(layph.queries()).containsExactly(distance, near);
            Agreement.assertAgrees(distance, References.shortestPaths(graph, 0), 0, "");
            Agreement.assertAgrees(near, References.hitting(graph, 0), 1e-9, "");
        }
    }

    /** Interrupts whoever plants its last seed, so that the interrupt comes when the computation has begun. */
    private record Interrupting() implements OwnPrograms.Sum {
        @Override
        public double initialMessage(Vertex vertex) {
            if (vertex.label() == 399) {
                Thread.currentThread().interrupt();
            }
            return 1;
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT"})
    void anInterruptCancelsASumThatIsUnderWay(Mode mode) {
        try (Layph layph = Engines.small(graph, mode).threads(1).build()) {
            assertThatThrownBy(() -> layph.query(new Interrupting())).isInstanceOf(CancellationException.class);
            assertThat(layph.queries()).isEmpty();
        }
    }

    /** The stream re-layers and relabels, both of which start work that could otherwise be cancelled. */
    @ParameterizedTest
    @EnumSource(names = {"LAYERED", "FLAT", "RESTART"})
    void aBatchRunsToItsEndAndKeepsTheInterrupt(Mode mode) {
        try (Layph layph = Engines.small(graph, mode).build()) {
            Query rank = layph.query(Algorithms.pageRank());
            Query distance = layph.query(Algorithms.shortestPaths(0));
            layph.query(Algorithms.connectedComponents());
            layph.query(Algorithms.labelPropagation(2));
            boolean relayered = false;
            for (int batch = 0; batch < 6; batch++) {
                UpdateBatch.Builder updates = UpdateBatch.builder().addEdge(0, Long.MAX_VALUE - batch);
                for (int i = 0; i < 30; i++) {
                    updates.addEdge(399 + 30L * batch + i, 400 + 30L * batch + i);
                }
                Thread.currentThread().interrupt();
                BatchReport report = apply(layph, updates.build());
                assertThat(Thread.interrupted()).isTrue();
                assertThat(report.failures()).isEmpty();
                assertThat(report.mode()).isEqualTo(mode);
                relayered |= !report.time(Phase.LAYERING).isZero();
            }
            assertThat(relayered).isEqualTo(mode == Mode.LAYERED);
            Agreement.assertAgrees(rank, References.pageRank(graph), 1e-9, "");
            Agreement.assertAgrees(distance, References.shortestPaths(graph, 0), 0, "");
        }
    }

    private BatchReport apply(Layph layph, UpdateBatch batch) {
        graph.apply(batch);
        return layph.apply(batch);
    }
}
