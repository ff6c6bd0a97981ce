package org.layph.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.analysis.internal.Planner;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.internal.auto.RunMode;
import org.layph.program.Algorithms;
import org.layph.program.Program;

/** What reading paths costs, counted in steps. */
class PathForestTest {
    private static final int SIDE = 150;

    private static GraphStore grid() {
        GraphBuilder builder = Graph.builder().undirected();
        for (int row = 0; row < SIDE; row++) {
            for (int column = 1; column < SIDE; column++) {
                builder.addEdge(row * SIDE + column - 1L, (long) row * SIDE + column);
                builder.addEdge((column - 1L) * SIDE + row, (long) column * SIDE + row);
            }
        }
        return GraphStore.of(builder.build());
    }

    /** Every edge of the grid ties under reach, and half of them do under bfs. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onePathAfterEachBatchCostsAboutItsLength(boolean reach) {
        GraphStore graph = grid();
        Engine engine =
                new Engine(graph, Settings.DEFAULT.withMode(RunMode.FLAT).withThreads(1), Monitor.SILENT);
        Program program = reach ? Algorithms.reachability(0) : Algorithms.breadthFirst(0);
        PathForest forest = engine.add(program, Planner.traitsOf(program)).forest(graph);
        int corner = graph.indexOf(VertexId.of(SIDE * SIDE - 1));
        int[] path = forest.path(corner);
        for (int batch = 1; batch <= 20; batch++) {
            engine.apply(UpdateBatch.builder()
                    .removeEdge(
                            graph.table().id(path[10 * batch]), graph.table().id(path[10 * batch + 1]))
                    .build());
            path = forest.path(corner);
            assertThat(graph.table().id(path[0])).isEqualTo(VertexId.of(0));
            assertThat(forest.searchSteps()).isBetween(1L, graph.view(false).arcs() / 20);
        }
        engine.close();
    }

    @Test
    void askingForEveryVertexInTurnCostsLessThanAPassMore() {
        GraphStore graph = grid();
        Engine engine =
                new Engine(graph, Settings.DEFAULT.withMode(RunMode.FLAT).withThreads(1), Monitor.SILENT);
        Program program = Algorithms.widestPaths(0);
        PathForest forest = engine.add(program, Planner.traitsOf(program)).forest(graph);
        int source = graph.indexOf(VertexId.of(0));
        assertThat(IntStream.range(0, graph.limit())
                        .map(vertex -> forest.root(graph.limit() - 1 - vertex))
                        .distinct())
                .containsExactly(source);
        assertThat(forest.searchSteps()).isLessThan(graph.view(false).arcs());
        engine.close();
    }
}
