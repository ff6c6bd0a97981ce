package org.layph.snapshots;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.Change;
import org.layph.formats.BadInputException;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateFiles;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

class SnapshotsTest {
    @TempDir
    Path folder;

    private static UpdateBatch.Builder batch() {
        return UpdateBatch.builder();
    }

    /** Vertex 3 keeps its distance by a different edge in each snapshot, which bounds cannot see. */
    private static Snapshots detour() {
        return Snapshots.of(
                Graph.builder()
                        .addEdge(1, 2, 1)
                        .addEdge(1, 3, 2)
                        .addEdge(2, 4, 5)
                        .build(),
                List.of(batch().removeEdge(1, 3)
                        .addEdge(2, 3, 1)
                        .setEdge(2, 4, 3)
                        .addEdge(4, 5, 1)
                        .build()));
    }

    @Test
    void theReportTellsWhatIsProvedFromWhatIsTrue() {
        SnapshotReport report =
                detour().query(Algorithms.shortestPaths(1)).run().report();
        assertThat(report.unchangedShare()).isEqualTo(0.6);
        assertThat(report.provedUnchangedShare()).hasValue(0.4);
        assertThat(report.reducedVertices()).hasValue(3);
        assertThat(report.reducedEdges()).hasValue(5);
    }

    @Test
    void aResultIsReadByVertexAndBySnapshot() {
        SnapshotResult result = detour().query(Algorithms.shortestPaths(1)).run();
        assertThat(result.changes(0, 1))
                .containsExactly(new Change(VertexId.of(4), 6, 4), new Change(VertexId.of(5), NaN, 5));
        assertThat(result.top(0, 9)).map(VertexId::number).containsExactly(1L, 2L, 3L, 4L);
        assertThat(detour().query(Algorithms.widestPaths(1)).run().top(0, 3))
                .map(VertexId::number)
                .containsExactly(1L, 3L, 2L);
        assertThatThrownBy(() -> result.history(6)).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(() -> result.value(1, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void theLeastIsBestUnderAnyPolicy() {
        SnapshotResult result =
                detour().query(new Programs.InRounds(VertexId.of(1))).run();
        assertThat(result.top(0, 9)).map(VertexId::number).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void anEdgeThatComesBackIsStoredOnce() {
        List<UpdateBatch> batches = IntStream.range(0, 300)
                .mapToObj(index -> (index % 2 == 0 ? batch().removeEdge(2, 3) : batch().addEdge(2, 3)).build())
                .toList();
        Snapshots snapshots =
                Snapshots.of(Graph.builder().addEdge(1, 2).addEdge(2, 3).build(), batches);
        assertThat(snapshots.commonEdges()).isOne();
        assertThat(snapshots.varyingEdges()).isOne();
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void anUnchangedVertexTakesOneValue(Strategy strategy) {
        GraphBuilder star = Graph.builder();
        IntStream.range(1, 10_000).forEach(leaf -> star.addEdge(0, leaf));
        List<UpdateBatch> batches = IntStream.range(2, 129)
                .mapToObj(weight -> batch().setEdge(0, 1, weight).build())
                .toList();
        SnapshotResult result = Snapshots.of(star.build(), batches)
                .query(Algorithms.shortestPaths(0))
                .strategy(strategy)
                .run();
        assertThat(result.value(1, 127)).isEqualTo(128);
        assertThat(result.bytes()).isBetween(80_000L, 85_000L);
    }

    @Test
    void queriesLeaveEverySnapshotAsItWas() {
        for (int seed = 0; seed < 20; seed++) {
            Evolution evolution = new Evolution(seed, 5, 1, 2);
            Snapshots snapshots = evolution.snapshots();
            for (Strategy strategy : Strategy.values()) {
                snapshots
                        .query(Algorithms.connectedComponents())
                        .strategy(strategy)
                        .run();
            }
            for (int snapshot = 0; snapshot < snapshots.size(); snapshot++) {
                assertThat(Frame.of(snapshots.graph(snapshot)).arcs(false))
                        .containsExactlyInAnyOrderElementsOf(
                                evolution.frames.get(snapshot).arcs(false));
            }
        }
    }

    @Test
    void filesOfDifferentKindsAreRefusedByName() throws IOException {
        Path directed = Files.writeString(folder.resolve("a.txt"), "1 2\n");
        Path undirected = Files.writeString(folder.resolve("b.gr"), "p tw 2 1\n1 2\n");
        assertThatThrownBy(() -> Snapshots.ofFiles(List.of(directed, undirected), ReadOptions.DEFAULT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("b.gr", "is undirected, but the first is directed");
        assertThatIllegalArgumentException().isThrownBy(() -> Snapshots.ofFiles(List.of(), ReadOptions.DEFAULT));
    }

    @Test
    void aFailedStartLeavesTheGraphFreeAndASuccessTakesIt() throws IOException {
        Graph graph = Graph.builder().addEdge(1, 2).build();
        Path updates = Files.writeString(folder.resolve("u.txt"), "d 1 2\ncommit\nd 1 2\n");
        try (var batches = UpdateFiles.open(updates, UpdateFiles.UNTIL_COMMIT, ReadOptions.DEFAULT)) {
            assertThatThrownBy(() -> Snapshots.ofStrict(graph, batches)).hasMessageContaining("u.txt:3");
        }
        assertThat(Snapshots.of(graph, List.of()).commonEdges()).isOne();
        assertThatIllegalStateException().isThrownBy(() -> Snapshots.of(graph, List.of()));
    }

    @Test
    void aWeightThatTheProgramRefusesIsNamedWithItsSnapshot() {
        Snapshots snapshots = Snapshots.of(
                Graph.builder().addEdge(1, 2).build(),
                List.of(batch().build(), batch().addEdge(2, 3, -1).build()));
        assertThatIllegalArgumentException()
                .isThrownBy(snapshots.query(Algorithms.shortestPaths(1))::run)
                .withMessageContaining("edge 2 -> 3 has weight -1.0 in snapshot 2");
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void anEmptyGraphHasAnEmptyResult(Strategy strategy) {
        Snapshots snapshots = Snapshots.of(Graph.builder().build(), List.of(batch().build()));
        assertThat(snapshots
                        .query(Algorithms.breadthFirst(1))
                        .strategy(strategy)
                        .run()
                        .vertices())
                .isEmpty();
    }

    @Test
    void anInterruptCancelsAQueryAndHarmsNoLaterOne() {
        SnapshotQuery query = detour().query(Algorithms.shortestPaths(1));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(query::run).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(query.run().history(4)).containsExactly(6, 4);
    }

    private static Snapshots chainWithChanges(int changes) {
        GraphBuilder chain = Graph.builder();
        IntStream.range(0, 5000).forEach(vertex -> chain.addEdge(vertex, vertex + 1, 2));
        UpdateBatch.Builder batch = batch();
        IntStream.range(5000 - changes, 5000).forEach(vertex -> batch.setEdge(vertex, vertex + 1, 3));
        return Snapshots.of(chain.build(), List.of(batch.build()));
    }

    @ParameterizedTest
    @CsvSource({"1, STREAMING", "500, CQRS"})
    void theDefaultChoosesByTheUpdatesAndReportsTheBoundsEitherWay(int changes, Strategy chosen) {
        SnapshotResult result =
                chainWithChanges(changes).query(Algorithms.shortestPaths(0)).run();

        assertThat(result.report().strategy()).isEqualTo(chosen);
        assertThat(result.report().fallback()).isEmpty();
        assertThat(result.history(5000)).containsExactly(10_000, 10_000 + changes);
        assertThat(result.report().reducedVertices()).hasValue(changes);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e16})
    void aCommonWeightThatRoundsGivesThePlainSum(double weight) {
        Graph graph = Graph.builder()
                .addEdge(0, 1, 1)
                .addEdge(1, 2, weight)
                .addEdge(2, 3, weight)
                .addEdge(3, 4, 1)
                .build();
        SnapshotResult result = Snapshots.of(
                        graph, List.of(batch().setEdge(0, 1, 7).build()))
                .query(Algorithms.shortestPaths(0))
                .strategy(Strategy.CQRS)
                .run();

        assertThat(result.history(4)).containsExactly(1 + weight + weight + 1, 7 + weight + weight + 1);
    }

    @Test
    void aSelectionMustAscendAndExist() {
        assertThatIllegalArgumentException().isThrownBy(() -> detour().select());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detour().select(1, 1))
                .withMessageContaining("1 follows 1");
        assertThatThrownBy(() -> detour().select(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> detour().select(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
