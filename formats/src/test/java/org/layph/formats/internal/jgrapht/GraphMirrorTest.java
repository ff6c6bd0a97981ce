package org.layph.formats.internal.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.ListenableGraph;
import org.jgrapht.graph.DefaultListenableGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.graph.WeightedPseudograph;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

class GraphMirrorTest {
    private record Town(int code) {}

    private static ListenableGraph<Town, DefaultWeightedEdge> empty(boolean directed) {
        return new DefaultListenableGraph<>(
                directed
                        ? new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class)
                        : new WeightedPseudograph<>(DefaultWeightedEdge.class));
    }

    @Property(tries = 60, seed = "9")
    void theCopyFollowsEveryChange(@ForAll long seed, @ForAll boolean directed) {
        Random random = new Random(seed);
        ListenableGraph<Town, DefaultWeightedEdge> towns = empty(directed);
        change(towns, random);
        try (GraphMirror<Town, DefaultWeightedEdge> mirror = GraphMirror.of(towns)) {
            Function<VertexId, Town> town = id -> mirror.mapping().vertexOf(id).orElseThrow();
            for (int round = 0; round < 15; round++) {
                List<String> copied = new ArrayList<>();
                mirror.graph()
                        .forEachEdge((source, target, weight) ->
                                copied.add(show(town.apply(source), town.apply(target), weight, directed)));
                assertThat(mirror.graph().vertices()).map(town).containsExactlyInAnyOrderElementsOf(towns.vertexSet());
                assertThat(towns.edgeSet())
                        .map(edge -> show(
                                towns.getEdgeSource(edge),
                                towns.getEdgeTarget(edge),
                                towns.getEdgeWeight(edge),
                                directed))
                        .containsExactlyInAnyOrderElementsOf(copied);
                change(towns, random);
                mirror.drain(batch -> GraphStore.of(mirror.graph()).apply(batch, true));
            }
        }
    }

    private static String show(Town source, Town target, double weight, boolean directed) {
        return directed || source.code() < target.code()
                ? source + " " + target + weight
                : target + " " + source + weight;
    }

    private static void change(ListenableGraph<Town, DefaultWeightedEdge> towns, Random random) {
        for (int step = random.nextInt(25); step > 0; step--) {
            Town one = new Town(random.nextInt(6));
            Town other = new Town(random.nextInt(6));
            DefaultWeightedEdge edge = towns.getEdge(one, other);
            int kind = random.nextInt(10);
            if (kind == 0) {
                towns.removeVertex(one);
            } else if (kind < 3 && edge != null) {
                towns.removeEdge(edge);
            } else if (kind < 5 && edge != null) {
                towns.setEdgeWeight(one, other, random.nextInt(3));
            } else {
                towns.addVertex(one);
                towns.addVertex(other);
                towns.setEdgeWeight(towns.addEdge(one, other), random.nextInt(3));
            }
        }
    }

    @Test
    void aRejectedChangeCanBeMendedAndOnlyPinnedIdsOutliveTheirVertices() {
        ListenableGraph<Town, DefaultWeightedEdge> towns = empty(true);
        GraphMirror<Town, DefaultWeightedEdge> mirror = GraphMirror.of(towns);
        VertexId source = mirror.mapping().pin(new Town(1));
        towns.addVertex(new Town(1));
        towns.addVertex(new Town(2));
        DefaultWeightedEdge edge = towns.addEdge(new Town(1), new Town(2));
        towns.setEdgeWeight(edge, Double.NaN);
        assertThatThrownBy(() -> mirror.drain(UpdateBatch::size)).hasMessageContaining("finite");
        towns.setEdgeWeight(edge, 3);
        assertThat(mirror.drain(UpdateBatch::toString))
                .isEqualTo("[add vertex 0, add vertex 1, add edge 0 -> 1 of weight 3.0]");

        towns.removeAllVertices(List.of(new Town(1), new Town(2)));
        mirror.drain(UpdateBatch::size);
        assertThat(mirror.mapping().idOf(new Town(2))).isPresent();
        mirror.drain(UpdateBatch::size);
        assertThat(mirror.mapping().idOf(new Town(2))).isEmpty();
        assertThat(mirror.mapping().idOf(new Town(1))).contains(source);

        mirror.close();
        towns.addVertex(new Town(3));
        assertThat(mirror.hasChanges()).isFalse();
    }
}
