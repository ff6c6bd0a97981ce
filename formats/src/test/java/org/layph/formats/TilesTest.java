package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.VertexId;

class TilesTest {
    @Property(tries = 60, seed = "7")
    void everyCopyOfAVertexHasItsNeighboursInSomeCopy(@ForAll long seed) {
        Random random = new Random(seed);
        GraphBuilder builder =
                random.nextBoolean() ? Graph.builder() : Graph.builder().undirected();
        builder.addVertex("alone");
        for (int edges = random.nextInt(80); edges > 0; edges--) {
            String target = (random.nextBoolean() ? "" : "v") + 3 * random.nextInt(9);
            builder.addEdge("" + 3 * random.nextInt(9), target, random.nextInt(3));
        }
        Graph tile = builder.build();
        int copies = 1 + random.nextInt(5);
        GraphGenerator generator =
                GraphGenerator.tiles(tile, copies).mixing(random.nextDouble()).seed(seed);
        Graph tiled = generator.build();

        assertThat(tiled.vertexCount()).isEqualTo(copies * tile.vertexCount());
        assertThat(tiled.isDirected()).isEqualTo(tile.isDirected());
        for (int vertex = 0; vertex < tiled.vertexCount(); vertex++) {
            assertThat(links(tiled, VertexId.of(vertex), tile.vertexCount()))
                    .isEqualTo(links(tile, tile.vertices().get(vertex % tile.vertexCount()), tile.vertexCount()));
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        generator.write(text);
        Graph read = Samples.read(text.toString(StandardCharsets.UTF_8));
        assertThat(read.vertices()).isEqualTo(tiled.vertices());
        assertThat(Samples.edges(read)).isEqualTo(Samples.edges(tiled));
    }

    /** The edges at a vertex, each with its direction, the place of its other end in a tile, and its weight. */
    private static List<String> links(Graph graph, VertexId vertex, int tileSize) {
        List<VertexId> vertices = graph.vertices();
        List<String> links = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> {
            if (source.equals(vertex)) {
                links.add("to " + vertices.indexOf(target) % tileSize + ":" + weight);
            }
            if (target.equals(vertex)) {
                links.add((graph.isDirected() ? "from " : "to ") + vertices.indexOf(source) % tileSize + ":" + weight);
            }
        });
        return links.stream().sorted().toList();
    }

    @Test
    void oneEdgeInAHundredLeavesItsCopyForAnyOther() {
        Graph tiled = GraphGenerator.tiles(GraphGenerator.web(5000).build(), 4).build();
        long[] byShift = new long[4];
        tiled.forEachEdge((source, target, weight) ->
                byShift[Math.floorMod(target.number() / 5000 - source.number() / 5000, 4)]++);

        for (int shift = 1; shift < 4; shift++) {
            assertThat(3.0 * byShift[shift] / tiled.edgeCount()).isBetween(0.008, 0.012);
        }
    }

    @Test
    void theSeedChoosesTheEdgesAndNewWeightsLeaveThem() {
        GraphGenerator generator =
                GraphGenerator.tiles(GraphGenerator.web(50).build(), 3).mixing(0.1);
        List<String> edges = Samples.edges(generator.build());

        assertThat(Samples.edges(generator.build())).isEqualTo(edges);
        assertThat(Samples.edges(generator.weights(2, 9).build()))
                .allMatch(edge -> edge.matches(".*:[2-9]\\.0"))
                .map(edge -> edge.replaceAll(":.*", ""))
                .containsExactlyInAnyOrderElementsOf(edges);
        assertThat(Samples.edges(generator.weights(1, 1).seed(2).build())).isNotEqualTo(edges);
    }

    @Test
    void refusesWhatDoesNotApply() {
        GraphGenerator generator = GraphGenerator.tiles(Samples.read("0 1\n"), 2);

        assertThatIllegalStateException().isThrownBy(() -> generator.averageDegree(5));
        assertThatIllegalStateException().isThrownBy(() -> generator.communitySize(5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GraphGenerator.tiles(Graph.builder().build(), 2));
    }
}
