package org.layph.snapshots;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.Mode;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.ProgramException;
import org.layph.replication.Replication;
import org.layph.snapshots.Frame.Link;

/** Programs for which bounds, or a search in the order of values, would be wrong. */
class OtherProgramsTest {
    private static final VertexId ONE = VertexId.of(1);

    private static UpdateBatch.Builder batch() {
        return UpdateBatch.builder();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aSumStreamsWithinItsToleranceInEveryMode(Mode mode) {
        for (int seed = 0; seed < 6; seed++) {
            Evolution evolution = new Evolution(seed, 8, 1);
            SnapshotResult result = evolution
                    .snapshots()
                    .query(Algorithms.pageRank())
                    .mode(mode)
                    .layering(8, Replication.COVER)
                    .tolerance(1e-9)
                    .run();
            assertThat(result.report().strategy()).isEqualTo(Strategy.STREAMING);
            assertThat(result.report().provedUnchangedShare()).isEmpty();
            for (int snapshot = 0; snapshot < result.snapshots(); snapshot++) {
                double error = 0;
                for (var rank : powerMethod(evolution.frames.get(snapshot)).entrySet()) {
                    error += Math.abs(result.value(rank.getKey(), snapshot) - rank.getValue());
                }
                assertThat(error).as("seed %d, snapshot %d", seed, snapshot).isCloseTo(0, within(1e-9));
            }
        }
    }

    private static Map<VertexId, Double> powerMethod(Frame frame) {
        List<Link> arcs = frame.arcs(false);
        Map<VertexId, Integer> degrees = new HashMap<>();
        arcs.forEach(arc -> degrees.merge(arc.from(), 1, Integer::sum));
        Map<VertexId, Double> ranks = new HashMap<>();
        for (int round = 0; round < 200; round++) {
            Map<VertexId, Double> before = new HashMap<>(ranks);
            frame.vertices().forEach(vertex -> ranks.put(vertex, 1.0));
            for (Link arc : arcs) {
                ranks.merge(
                        arc.to(), 0.85 * before.getOrDefault(arc.from(), 0.0) / degrees.get(arc.from()), Double::sum);
            }
        }
        double total = ranks.values().stream().mapToDouble(Double::doubleValue).sum();
        ranks.replaceAll((vertex, rank) -> rank / total);
        return ranks;
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT_HOP", "COMMON_GRAPH", "QRS", "CQRS"})
    void aSumIsToldWhyItCannotUseBounds(Strategy strategy) {
        SnapshotQuery query =
                new Evolution(1, 2, 1).snapshots().query(Algorithms.pageRank()).strategy(strategy);
        assertThatIllegalArgumentException()
                .isThrownBy(query::run)
                .withMessageContainingAll("cannot use " + strategy, "sums its messages", "use streaming");
    }

    @Test
    void aProgramThatReadsDegreesStreamsAndSaysWhy() {
        List<String> notices = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {}

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        SnapshotResult result = Snapshots.of(
                        Graph.builder().addEdge(1, 2).build(),
                        List.of(batch().addEdge(1, 3).build()))
                .query(new Programs.Crowded(ONE))
                .monitor(monitor)
                .run();
        assertThat(result.history(2)).containsExactly(1, 2);
        assertThat(result.report().strategy()).isEqualTo(Strategy.STREAMING);
        assertThat(notices)
                .anyMatch(notice -> notice.contains(result.report().fallback().orElseThrow()));
    }

    /** The negative edge leads to a vertex that a search in the order of values has already closed. */
    @ParameterizedTest
    @EnumSource(Strategy.class)
    void aNegativeEdgeIsNotMissed(Strategy strategy) {
        Graph graph = Graph.builder()
                .addEdge(1, 2, 1)
                .addEdge(1, 3, 5)
                .addEdge(2, 4, 1)
                .build();
        SnapshotResult result = Snapshots.of(
                        graph,
                        List.of(
                                batch().addEdge(3, 2, -7).build(),
                                batch().removeEdge(1, 3).build()))
                .query(new Programs.Signed(ONE))
                .strategy(strategy)
                .run();
        assertThat(result.history(4)).containsExactly(2, -1, 2);
        assertThat(result.history(3)).containsExactly(5, 5, POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void aNegativeCycleCountsOnlyIfASnapshotHasIt(Strategy strategy) {
        Graph graph = Graph.builder()
                .addEdge(1, 2, 1)
                .addEdge(1, 3, 1)
                .addEdge(2, 3, -1)
                .build();
        UpdateBatch turn = batch().removeEdge(2, 3).addEdge(3, 2, -1).build();
        Snapshots apart = Snapshots.of(graph.copy(), List.of(turn));
        assertThat(apart.query(new Programs.Signed(ONE))
                        .strategy(strategy)
                        .run()
                        .history(2))
                .containsExactly(1, 0);

        Snapshots together =
                Snapshots.of(graph, List.of(turn, batch().addEdge(2, 3, -1).build()));
        assertThatThrownBy(together.query(new Programs.Signed(ONE)).strategy(strategy)::run)
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("diverges", "snapshot 2");
    }

    /** Frontiers of equal edges must wait for seeds that lie between their keys. */
    @Test
    void seedsBetweenTheLevelsOfASearchKeepTheirOrder() {
        for (int seed = 0; seed < 30; seed++) {
            Snapshots snapshots = new Evolution(seed, 20, 1).snapshots();
            SnapshotResult found = snapshots.query(new Programs.HeadStart()).run();
            SnapshotResult expected = snapshots
                    .query(new Programs.HeadStart())
                    .strategy(Strategy.RESTART)
                    .run();
            assertThat(found.report().strategy()).isEqualTo(Strategy.CQRS);
            expected.vertices()
                    .forEach(vertex -> assertThat(found.history(vertex)).isEqualTo(expected.history(vertex)));
        }
    }
}
