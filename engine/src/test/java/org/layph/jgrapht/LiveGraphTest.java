package org.layph.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jgrapht.GraphPath;
import org.jgrapht.ListenableGraph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultListenableGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.GraphWalk;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.layph.Mode;
import org.layph.program.Algorithms;

/** Whatever is done to a JGraphT graph, the live results are those that JGraphT computes from scratch. */
class LiveGraphTest {
    private static final Town HOME = new Town(0);

    private record Town(int number) {}

    @Property(tries = 25, seed = "6", shrinking = ShrinkingMode.OFF)
    void agreesWithJGraphT(@ForAll long seed, @ForAll boolean directed) {
        Random random = new Random(seed);
        var graph = newGraph(directed);
        IntStream.range(0, 80).forEach(i -> change(graph, random, 9));
        try (var live =
                LiveGraph.attach(graph, options -> options.mode(Mode.LAYERED).tolerance(1e-10))) {
            var paths = live.shortestPaths(HOME);
            var rank = live.scores(Algorithms.pageRank());
            var components = live.scores(Algorithms.connectedComponents());
            for (int round = 0; round < 15; round++) {
                IntStream.range(0, random.nextInt(8)).forEach(i -> change(graph, random, random.nextInt(10)));
                var inspector = new ConnectivityInspector<>(graph);
                for (Town town : graph.vertexSet()) {
                    assertPath(paths, town);
                    assertThat(components.labelOf(town).orElseThrow()).isIn(inspector.connectedSetOf(town));
                }
                assertThat(Set.copyOf(components.getScores().values())).hasSameSizeAs(inspector.connectedSets());
                assertThat(rank.getScores()).containsOnlyKeys(graph.vertexSet());
                if (directed) {
                    new PageRank<>(new AsUnweightedGraph<>(graph), 0.85, 1000, 1e-14)
                            .getScores()
                            .forEach((town, score) ->
                                    assertThat(rank.getVertexScore(town)).isCloseTo(score, within(1e-9)));
                }
            }
        }
    }

    @Test
    void aRefusedWeightNamesTheUsersVerticesAndLosesNoChange() {
        var graph = newGraph(true);
        Town away = new Town(7);
        graph.addVertex(HOME);
        try (var live = LiveGraph.attach(graph)) {
            var paths = live.shortestPaths(HOME);
            graph.addVertex(away);
            DefaultWeightedEdge road = graph.addEdge(HOME, away);
            graph.setEdgeWeight(road, -1);
            assertThatThrownBy(() -> paths.getWeight(away))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessage("the edge from Town[number=0] to Town[number=7] has weight -1.0,"
                            + " but sssp needs every weight to be at least 0.0");
            graph.setEdgeWeight(road, 3);
            assertThat(live.flush().orElseThrow().updates()).isEqualTo(2);
            assertThat(live.flush()).isEmpty();
            assertThat(paths.getWeight(away)).isEqualTo(3);
        }
    }

    @Test
    void absentVerticesAndClosedResults() {
        var graph = newGraph(true);
        var live = LiveGraph.attach(graph);
        var paths = live.shortestPaths(HOME);
        var near = live.scores(Algorithms.personalizedPageRank(live.idOf(HOME)));
        assertThat(paths.getPath(HOME)).isNull();
        assertThat(paths.getWeight(HOME)).isInfinite();
        assertThatThrownBy(() -> near.getVertexScore(HOME)).isInstanceOf(IllegalArgumentException.class);
        graph.addVertex(new Town(1));
        graph.addVertex(HOME);
        assertThat(near.top(1)).containsOnlyKeys(HOME);
        assertThat(near.labelOf(HOME)).isEmpty();
        assertThat(paths.getPath(HOME).getVertexList()).containsExactly(HOME);
        near.close();
        assertThatThrownBy(near::getScores).isInstanceOf(IllegalStateException.class);
        live.close();
        graph.removeVertex(HOME);
        assertThat(live.flush()).isEmpty();
        assertThatThrownBy(() -> paths.getWeight(HOME)).isInstanceOf(IllegalStateException.class);
    }

    private static void assertPath(LivePaths<Town, DefaultWeightedEdge> paths, Town town) {
        var graph = paths.getGraph();
        double expected = graph.containsVertex(HOME)
                ? new DijkstraShortestPath<>(graph).getPathWeight(HOME, town)
                : Double.POSITIVE_INFINITY;
        assertThat(paths.getWeight(town)).isEqualTo(expected);
        GraphPath<Town, DefaultWeightedEdge> path = paths.getPath(town);
        assertThat(path == null).isEqualTo(Double.isInfinite(expected));
        if (path != null) {
            ((GraphWalk<Town, DefaultWeightedEdge>) path).verify();
            assertThat(path.getEdgeList().stream()
                            .mapToDouble(graph::getEdgeWeight)
                            .sum())
                    .isEqualTo(expected)
                    .isEqualTo(path.getWeight());
        }
    }

    private static ListenableGraph<Town, DefaultWeightedEdge> newGraph(boolean directed) {
        return new DefaultListenableGraph<>(
                directed
                        ? new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class)
                        : new WeightedPseudograph<>(DefaultWeightedEdge.class));
    }

    private static void change(ListenableGraph<Town, DefaultWeightedEdge> graph, Random random, int kind) {
        Town from = new Town(random.nextInt(8) == 0 ? 0 : random.nextInt(30));
        Town to = new Town(Math.floorMod(from.number() + random.nextInt(9) - 4, 30));
        List<DefaultWeightedEdge> edges = List.copyOf(graph.edgeSet());
        if (kind == 0) {
            graph.removeVertex(from);
        } else if (kind < 3 && !edges.isEmpty()) {
            graph.removeEdge(edges.get(random.nextInt(edges.size())));
        } else if (kind < 5 && !edges.isEmpty()) {
            graph.setEdgeWeight(edges.get(random.nextInt(edges.size())), random.nextInt(5));
        } else {
            graph.addVertex(from);
            graph.addVertex(to);
            graph.setEdgeWeight(graph.addEdge(from, to), random.nextInt(5));
        }
    }
}
