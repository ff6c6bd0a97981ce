package org.layph.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.Layph;
import org.layph.VertexValue;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.VertexProgram;

/** Reversed programs, several sources and an automatic alpha, against an engine that starts afresh on each snapshot. */
class DerivedProgramsTest {
    private static void assertAgrees(Snapshots snapshots, SnapshotResult result, double error) {
        for (int snapshot = 0; snapshot < snapshots.size(); snapshot++) {
            Graph graph = snapshots.graph(snapshot);
            GraphBuilder transposed =
                    graph.isDirected() ? Graph.builder() : Graph.builder().undirected();
            graph.vertices().forEach(transposed::addVertex);
            graph.forEachEdge((source, target, weight) -> transposed.addEdge(target, source, weight));
            try (Layph layph = Layph.builder(transposed.build())
                    .threads(1)
                    .tolerance(1e-10)
                    .build()) {
                for (VertexValue entry : layph.query(Algorithms.reversed((VertexProgram) result.program()))
                        .values()) {
                    assertThat(result.value(entry.vertex(), snapshot)).isCloseTo(entry.value(), within(error));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void everyStrategyFollowsEdgesBackwardsFromSeveralSources(Strategy strategy) {
        for (int seed = 0; seed < 12; seed++) {
            Evolution evolution = new Evolution(seed, 6, 0, 1, 2, 0.1);
            Snapshots snapshots = evolution.snapshots();
            List<VertexId> sources = List.of(evolution.source(), VertexId.of(87));
            VertexProgram program = Algorithms.reversed(
                    Algorithms.nearest(sources, seed % 2 == 0 ? Algorithms::shortestPaths : Algorithms::breadthFirst));
            SnapshotResult result = snapshots.query(program).strategy(strategy).run();
            assertThat(result.report().strategy()).isEqualTo(strategy == Strategy.AUTO ? Strategy.CQRS : strategy);
            assertAgrees(snapshots, result, 1e-12);
        }
    }

    @Test
    void allSnapshotsShareTheAlphaThatTheDensestNeeds() {
        Snapshots snapshots = Snapshots.of(
                Graph.builder().addEdge(1, 2).addEdge(2, 1).addEdge(2, 3).build(),
                List.of(
                        UpdateBatch.builder()
                                .addEdge(3, 3)
                                .addEdge(3, 3)
                                .addEdge(3, 3)
                                .build(),
                        UpdateBatch.builder().removeVertex(3).build()));
        SnapshotResult result = snapshots
                .query(Algorithms.reversed(Algorithms.katz()))
                .tolerance(1e-10)
                .run();
        assertThat(Algorithms.alphaOf(result.program()).orElseThrow()).isBetween(0.24, 0.25);
        assertAgrees(snapshots, result, 1e-8);
    }
}
