package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.formats.BadInputException;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** An engine with a state folder goes on from any crash with all that it acknowledged, and nothing else. */
class StateFolderTest extends Crashes {

    private static UpdateBatch randomBatch(Random random) {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int left = random.nextInt(8); left > 0; left--) {
            VertexId source = VertexId.of(random.nextInt(30) - 5);
            VertexId target = random.nextInt(4) == 0
                    ? VertexId.of("n\u00e4me\ud800 " + random.nextInt(5))
                    : VertexId.of(random.nextInt(30) - 5);
            switch (random.nextInt(9)) {
                case 0 -> batch.removeEdge(source, target);
                case 1 -> batch.removeEdge(source, target, 1);
                case 2 -> batch.setEdge(source, target, random.nextDouble());
                case 3 -> batch.addVertex(target);
                case 4 -> batch.removeVertex(target);
                case 5 -> batch.setFeatures(target, random.nextDouble());
                default -> batch.addEdge(source, target, 1 + random.nextInt(3));
            }
        }
        return batch.build();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void everyCrashRecoversTheGraphTheQueriesAndTheNotes(Mode mode) throws IOException {
        Random random = new Random(mode.name().hashCode());
        try (Layph layph = StateFolder.at(root.resolve("state"))
                .builder(Crashes::path)
                .mode(mode)
                .maxSubgraphSize(8)
                .threads(1)
                .build()) {
            for (int step = 0; step < 120; step++) {
                switch (random.nextInt(12)) {
                    case 0, 1 ->
                        layph.query(
                                List.of(
                                                Algorithms.shortestPaths(step % 3),
                                                Algorithms.pageRank(),
                                                Algorithms.connectedComponents(),
                                                Algorithms.gcn(1, 1, 2))
                                        .get(random.nextInt(4)),
                                Map.of("step", "" + step));
                    case 2 ->
                        layph.queries().stream()
                                .skip(random.nextInt(3))
                                .findFirst()
                                .ifPresent(Query::close);
                    case 3 -> layph.checkpoint();
                    case 4 -> layph.putNotes(Map.of("key" + random.nextInt(4), ""));
                    default -> layph.apply(randomBatch(random), Map.of("key" + random.nextInt(4), "" + step));
                }
                if (step % 5 == 4) {
                    try (Layph recovered = recover(crash())) {
                        assertSame(recovered, layph);
                    }
                }
            }
        }
    }

    @Test
    void checkpointsBesideTheWorkTrimTheJournalAndLoseNothing() {
        Random random = new Random(3);
        StateFolder folder = StateFolder.at(root.resolve("state")).checkpointEvery(3);
        try (Layph twin = Layph.builder(path()).build()) {
            for (int life = 0; life < 5; life++) {
                try (Layph layph =
                        folder.builder(Crashes::path).mode(Mode.LAYERED).build()) {
                    assertThat(edges(layph.graph())).isEqualTo(edges(twin.graph()));
                    Query distance = life == 0
                            ? layph.query(Algorithms.shortestPaths(0))
                            : layph.queries().get(0);
                    for (int step = 0; step < 40; step++) {
                        UpdateBatch batch = randomBatch(random);
                        layph.apply(batch);
                        twin.apply(batch);
                    }
                    assertThat(distance.values())
                            .usingRecursiveComparison()
                            .withEqualsForType(
                                    (Double a, Double b) -> a.equals(b) || Math.abs(a - b) < 1e-9, Double.class)
                            .isEqualTo(twin.query(Algorithms.shortestPaths(0)).values());
                }
                assertThat(names(root.resolve("state"))).hasSize(3).doesNotContain("layph-checkpoint-0");
            }
        }
    }

    @Test
    void aRejectedBatchIsNeverReplayed() throws IOException {
        try (Layph layph = StateFolder.at(root.resolve("state"))
                .builder(Crashes::path)
                .strict(true)
                .build()) {
            Query distance = layph.query(Algorithms.shortestPaths(0));
            assertThatThrownBy(() -> layph.apply(edge(-4), Map.of("key", "lost")))
                    .isInstanceOf(RejectedBatchException.class);
            assertThatThrownBy(() -> layph.apply(
                            UpdateBatch.builder().addEdge(5, 6).removeEdge(7, 8).build()))
                    .isInstanceOf(RejectedBatchException.class);
            assertThatThrownBy(() ->
                            layph.query(new OwnDistance(VertexId.of(0), 0), Collections.singletonMap("key", null)))
                    .isInstanceOf(NullPointerException.class);
            distance.close();
            try (Layph recovered = StateFolder.at(crash())
                    .builder(Crashes::path)
                    .strict(false)
                    .monitor(heard)
                    .build()) {
                assertSame(recovered, layph);
                assertThat(recovered.batches()).isZero();
            }
        }
        assertThat(heard.notices).isEmpty();
    }

    @Test
    void anAcceptedBatchIsReplayedUnderStricterOptions() {
        try (Layph layph = start()) {
            layph.apply(UpdateBatch.builder().removeEdge(7, 8).addEdge(8, 9).build());
        }
        try (Layph layph = StateFolder.at(root.resolve("state"))
                .builder(Crashes::path)
                .strict(true)
                .build()) {
            assertThat(layph.graph().edgeCount()).isEqualTo(3);
        }
    }

    @Test
    void anInterruptDoesNotStopABatchOrHarmTheJournal() {
        try (Layph layph = StateFolder.at(root.resolve("state"))
                .checkpointEvery(1)
                .builder(Crashes::path)
                .build()) {
            Thread.currentThread().interrupt();
            layph.apply(edge(3));
            layph.apply(edge(4));
            assertThat(Thread.interrupted()).isTrue();
            layph.apply(edge(5));
        }
        try (Layph layph = start()) {
            assertThat(layph.batches()).isEqualTo(3);
        }
    }

    @Test
    void aFolderHasOneEngineAtATime() throws IOException {
        try (Layph layph = start()) {
            assertThatThrownBy(this::start)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("in use");
            assertThat(layph.apply(edge(3)).batch()).isOne();
        }
        start().close();
        assertThatThrownBy(() -> recover(Files.createFile(root.resolve("file"))))
                .hasMessageEndingWith("not a state folder: it is a file");
        assertThatThrownBy(() -> recover(root.resolve("file/below"))).hasMessageEndingWith("file is not a folder");
        assertThatThrownBy(() -> recover(root.resolve("a/b"))).isInstanceOf(AssertionError.class);
        StateFolder unused = StateFolder.at(root.resolve("a/b"));
        assertThat(unused.holdsState()).isFalse();
        unused.builder(Crashes::path).build().close();
        assertThat(unused.holdsState()).isTrue();
    }

    @Test
    void ownProgramsComeFromTheNotesOfTheirQueries() {
        try (Layph layph = start()) {
            Query closed = layph.query(new OwnDistance(VertexId.of(0), 0), Map.of("source", "0"));
            layph.checkpoint();
            layph.query(new OwnDistance(VertexId.of(1), 0), Map.of("source", "1"));
            layph.apply(edge(3));
            closed.close();
        }
        assertThatThrownBy(this::start)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("not built in, but no program was given");
        try (Layph layph = recover(StateFolder.at(root.resolve("state"))
                .ownPrograms(notes -> new OwnDistance(VertexId.of(notes.get("source")), 0)))) {
            assertThat(layph.queries())
                    .singleElement()
                    .satisfies(query -> assertThat(query.value(2)).isEqualTo(2));
        }
    }

    @Test
    void aFailedQueryStaysGone() throws IOException {
        try (Layph layph = start()) {
            layph.query(Algorithms.katz(0.4));
            layph.query(Algorithms.breadthFirst(0), Map.of("name", "hops"));
            UpdateBatch.Builder loops = UpdateBatch.builder();
            IntStream.range(0, 9).forEach(i -> loops.addEdge(0, 0));
            assertThat(layph.apply(loops.build()).failures()).hasSize(1);
            try (Layph recovered = recover(crash())) {
                assertThat(recovered.queries().stream().map(recovered::notes)).containsExactly(Map.of("name", "hops"));
            }
        }
    }

    @Test
    void listenersCanHearTheLastBatchAgain() {
        try (Layph layph = start()) {
            layph.query(Algorithms.shortestPaths(0));
            layph.apply(edge(3));
            layph.apply(edge(4), Map.of("key", "last"));
        }
        List<Change> changes = new ArrayList<>();
        recover(StateFolder.at(root.resolve("state")).beforeLastBatch(layph -> {
                    assertThat(layph.notes()).containsEntry("key", "last");
                    assertThatThrownBy(() -> layph.apply(edge(5))).hasMessageContaining("while it recovers");
                    layph.queries().get(0).addListener(changes::addAll);
                }))
                .close();
        assertThat(changes).map(Change::vertex).containsExactly(VertexId.of(4));
    }

    @Test
    void notesNeedAFolder() {
        try (Layph layph = Layph.builder(path()).build()) {
            assertThatThrownBy(() -> layph.apply(edge(3), Map.of())).hasMessageContaining("no state folder");
            assertThat(layph.batches()).isZero();
        }
    }
}
