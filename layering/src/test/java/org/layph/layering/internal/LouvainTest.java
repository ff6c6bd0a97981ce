package org.layph.layering.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Multigraph;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;

/** Capped Louvain on graphs with planted communities, with JGraphT as the judge of modularity. */
class LouvainTest {
    private static final int SIZE = 20;
    private static final int VERTICES = 15 * SIZE;

    @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
    void findsCommunitiesAsGoodAsThePlantedOnes(@ForAll long seed) {
        var graph = planted(new Random(seed));
        var measurer = new UndirectedModularityMeasurer<>(graph);
        List<Set<Integer>> plantedOnes = List.copyOf(IntStream.range(0, VERTICES)
                .boxed()
                .collect(Collectors.groupingBy(vertex -> vertex / SIZE, Collectors.toSet()))
                .values());
        assertThat(measurer.modularity(divide(graph, all(), VERTICES, 1)))
                .isGreaterThan(0.98 * measurer.modularity(plantedOnes));
    }

    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void keepsTheCapAndLeavesNoMergerThatWouldGain(@ForAll long seed) {
        Random random = new Random(seed);
        var graph = planted(random);
        int cap = 1 + random.nextInt(2 * SIZE);
        List<Set<Integer>> communities = divide(graph, all(), cap, 1);
        assertThat(communities).allMatch(community -> !community.isEmpty() && community.size() <= cap);
        assertThat(communities.stream().flatMap(Set::stream).sorted()).containsExactlyElementsOf(graph.vertexSet());
        assertThat(divide(graph, all(), cap, 3)).isEqualTo(communities);
        var measurer = new UndirectedModularityMeasurer<>(graph);
        double found = measurer.modularity(communities);
        for (int i = 1; i < communities.size(); i++) {
            if (communities.get(i - 1).size() + communities.get(i).size() <= cap) {
                List<Set<Integer>> merged = new ArrayList<>(communities);
                Set<Integer> both = new HashSet<>(merged.remove(i));
                both.addAll(merged.set(i - 1, both));
                assertThat(measurer.modularity(merged)).isLessThanOrEqualTo(found + 1e-12);
            }
        }
    }

    @Test
    void staysInsideItsRegion() {
        int[] region = IntStream.range(30, 130).toArray();
        List<Set<Integer>> communities = divide(planted(new Random(3)), region, 50, 1);
        assertThat(communities.stream()
                        .flatMap(Set::stream)
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray())
                .isEqualTo(region);
        assertThat(communities.size()).isBetween(4, 10);
    }

    private static int[] all() {
        return IntStream.range(0, VERTICES).toArray();
    }

    private static Multigraph<Integer, DefaultEdge> planted(Random random) {
        Multigraph<Integer, DefaultEdge> graph = new Multigraph<>(DefaultEdge.class);
        IntStream.range(0, VERTICES).forEach(graph::addVertex);
        for (int i = 0; i < 5 * VERTICES; i++) {
            int from = random.nextInt(VERTICES);
            int to = random.nextInt(10) == 0 ? random.nextInt(VERTICES) : from / SIZE * SIZE + random.nextInt(SIZE);
            if (from != to) {
                graph.addEdge(from, to);
            }
        }
        return graph;
    }

    private static List<Set<Integer>> divide(
            Multigraph<Integer, DefaultEdge> graph, int[] region, int cap, int threads) {
        GraphBuilder builder = Graph.builder();
        graph.vertexSet().forEach(vertex -> builder.addVertex(vertex));
        graph.edgeSet().forEach(edge -> builder.addEdge(graph.getEdgeSource(edge), graph.getEdgeTarget(edge)));
        try (Workers workers = new Workers(threads)) {
            GraphStore store = GraphStore.of(builder.build());
            return Stream.of(Louvain.divide(store, region, store.view(true).arcs(), cap, workers)
                            .members())
                    .map(members -> IntStream.of(members).boxed().collect(Collectors.toSet()))
                    .toList();
        }
    }
}
