package org.layph.layering.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;

class NestedDissectionTest {
    private static final Workers WORKERS = new Workers(1);

    private static Piece pieceOf(GraphStore graph) {
        return Piece.of(graph.view(true), all(graph));
    }

    private static int[] all(GraphStore graph) {
        return IntStream.range(0, graph.limit()).toArray();
    }

    private static GraphStore grid(int width, int height) {
        GraphBuilder grid = Graph.builder();
        for (int vertex = 0; vertex < width * height; vertex++) {
            if (vertex % width > 0) {
                grid.addEdge(vertex, vertex - 1);
            }
            if (vertex >= width) {
                grid.addEdge(vertex - width, vertex);
            }
        }
        return GraphStore.of(grid.build());
    }

    /** The least separator is found by trying every set of vertices. */
    @Test
    void theFlowFindsALeastSeparatorAsTerminalsAreAdded() {
        Random random = new Random(5);
        for (int round = 0; round < 200; round++) {
            int size = 8 + random.nextInt(4);
            GraphBuilder builder = Graph.builder();
            IntStream.range(0, size).forEach(builder::addVertex);
            int[] neighbours = new int[size];
            for (int edge = size + random.nextInt(size); edge > 0; edge--) {
                int first = random.nextInt(size);
                int second = random.nextInt(size);
                builder.addEdge(first, second);
                neighbours[first] |= 1 << second;
                neighbours[second] |= 1 << first;
            }
            VertexFlow flow = new VertexFlow(pieceOf(GraphStore.of(builder.build())));
            for (int taken = 1; taken <= 4; taken++) {
                flow.addTerminals(taken - 1, size - taken);
                int sources = (1 << taken) - 1;
                int sinks = sources << size - taken;
                int least = IntStream.range(0, 1 << size)
                        .filter(cut -> separates(cut, sources, sinks, neighbours))
                        .map(Integer::bitCount)
                        .min()
                        .orElseThrow();
                assertThat(flow.maximize(size)).isEqualTo(least);
                byte[] sides = flow.sides();
                int found = IntStream.range(0, size)
                        .map(vertex -> sides[vertex] == Bisection.SEPARATOR ? 1 << vertex : 0)
                        .sum();
                assertThat(Integer.bitCount(found)).isEqualTo(least);
                assertThat(separates(found, sources, sinks, neighbours)).isTrue();
            }
        }
    }

    private static boolean separates(int cut, int sources, int sinks, int[] neighbours) {
        int reached = sources & ~cut;
        for (int known = 0; known != reached; ) {
            known = reached;
            for (int vertex = 0; vertex < neighbours.length; vertex++) {
                reached |= (reached >> vertex & 1) == 0 ? 0 : neighbours[vertex] & ~cut;
            }
        }
        return (reached & sinks) == 0;
    }

    @Test
    void aLongGridIsCutAcrossAndNoEdgeJoinsTwoCommunities() {
        GraphStore graph = grid(60, 7);
        NestedDissection dissection =
                NestedDissection.of(graph, all(graph), 50, WORKERS).orElseThrow();
        assertThat(Arrays.stream(dissection.depths()).filter(depth -> depth == 0))
                .hasSize(7);
        assertThat(Arrays.asList(dissection.partition().members())).allMatch(members -> members.length <= 50);
        int[] community = dissection.partition().communityOf();
        graph.forEachEdge((from, to, weight) -> assertThat(
                        IntStream.of(community[(int) from.number()], community[(int) to.number()])
                                .filter(own -> own != Louvain.OUTSIDE)
                                .distinct()
                                .count())
                .isLessThan(2));
    }

    @Test
    void aCliqueAboveTheCapHasNoDissection() {
        GraphBuilder clique = Graph.builder();
        IntStream.range(0, 900).forEach(pair -> clique.addEdge(pair / 30, pair % 30));
        GraphStore graph = GraphStore.of(clique.build());
        assertThat(NestedDissection.of(graph, all(graph), 29, WORKERS)).isEmpty();
        assertThat(NestedDissection.of(graph, all(graph), 30, WORKERS))
                .hasValueSatisfying(
                        found -> assertThat(found.partition().count()).isEqualTo(1));
    }
}
