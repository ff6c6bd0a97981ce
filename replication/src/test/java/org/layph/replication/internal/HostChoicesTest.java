package org.layph.replication.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Monitor;
import org.layph.layering.internal.LayerOptions;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Louvain;
import org.layph.layering.internal.Partition;
import org.layph.layering.internal.Subgraph;
import org.layph.replication.Replication;

/** What each strategy promises, checked on a plain list of edges. */
class HostChoicesTest {
    private static final int VERTICES = 60;
    private static final int COMMUNITY = 12;

    private record Arc(int from, int to) {
        boolean crosses() {
            return from / COMMUNITY != to / COMMUNITY;
        }
    }

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
    void noneTakesBothEndsOfEveryCrossingEdge(@ForAll long seed) {
        List<Arc> arcs = arcs(seed);
        assertThat(hosts(Replication.NONE, arcs)).isEqualTo(ends(arcs.stream().filter(Arc::crosses)));
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void coverTakesAnEndOfEveryCrossingEdgeAndNoNeedlessVertex(@ForAll long seed) {
        List<Arc> arcs = arcs(seed);
        Set<Integer> hosts = hosts(Replication.COVER, arcs);
        assertThat(uncovered(arcs, hosts)).isEmpty();
        for (int host : hosts) {
            Set<Integer> others = new HashSet<>(hosts);
            others.remove(host);
            assertThat(uncovered(arcs, others)).isNotEmpty();
        }
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void thresholdTakesBusyVerticesAndThenBothEndsOfTheRest(@ForAll long seed) {
        List<Arc> arcs = arcs(seed);
        int threshold = 1 + Math.floorMod(seed, 4);
        Map<List<Integer>, Integer> counts = new HashMap<>();
        arcs.stream().filter(Arc::crosses).forEach(arc -> {
            counts.merge(List.of(arc.from(), arc.to() / COMMUNITY, 1), 1, Integer::sum);
            counts.merge(List.of(arc.to(), arc.from() / COMMUNITY, -1), 1, Integer::sum);
        });
        Set<Integer> expected = counts.keySet().stream()
                .filter(key -> counts.get(key) >= threshold)
                .map(key -> key.get(0))
                .collect(Collectors.toCollection(HashSet::new));
        expected.addAll(ends(uncovered(arcs, expected).stream()));
        assertThat(hosts(Replication.threshold(threshold), arcs)).isEqualTo(expected);
    }

    @Test
    void aHubIsTheOnlyHostThatCoverNeeds() {
        List<Arc> star =
                IntStream.range(0, VERTICES).mapToObj(leaf -> new Arc(leaf, 30)).toList();
        assertThat(hosts(Replication.COVER, star)).containsExactly(30);
        assertThat(hosts(Replication.NONE, star)).hasSize(VERTICES - COMMUNITY + 1);
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void inTheLayersEachSubgraphTouchesOnlyHosts(@ForAll long seed) {
        List<Arc> arcs = arcs(seed);
        for (Replication replication : List.of(Replication.COVER, Replication.NONE, Replication.threshold(2))) {
            try (Workers workers = new Workers(1)) {
                Layers layers = Layers.build(
                        store(arcs), new LayerOptions(COMMUNITY, HostChoices.of(replication)), workers, Monitor.SILENT);
                assertThat(layers.subgraphs()).isNotEmpty();
                for (Subgraph subgraph : layers.subgraphs()) {
                    Set<Integer> inside = IntStream.range(0, subgraph.size())
                            .mapToObj(subgraph::vertex)
                            .collect(Collectors.toSet());
                    Set<Integer> touching =
                            ends(arcs.stream().filter(arc -> inside.contains(arc.from()) || inside.contains(arc.to())));
                    touching.removeAll(inside);
                    assertThat(inside).hasSizeLessThanOrEqualTo(COMMUNITY).noneMatch(layers::isHost);
                    assertThat(touching).allMatch(layers::isHost);
                }
            }
        }
    }

    @Test
    void namesReadBackAndNonsenseIsRefused() {
        assertThat(Replication.parse(" Threshold:3 "))
                .isEqualTo(Replication.threshold(3))
                .hasToString("threshold:3");
        for (String text : List.of("threshold:0", "threshold:", "threshold:99999999999", "all")) {
            assertThatThrownBy(() -> Replication.parse(text)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    private static List<Arc> arcs(long seed) {
        Random random = new Random(seed);
        return random.ints(150, 0, VERTICES)
                .mapToObj(from -> new Arc(
                        from,
                        random.nextInt(5) == 0
                                ? random.nextInt(1 + random.nextInt(VERTICES))
                                : from / COMMUNITY * COMMUNITY + random.nextInt(COMMUNITY)))
                .toList();
    }

    private static GraphStore store(List<Arc> arcs) {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, VERTICES).forEach(builder::addVertex);
        arcs.forEach(arc -> builder.addEdge(arc.from(), arc.to()));
        return GraphStore.of(builder.build());
    }

    private static Set<Integer> hosts(Replication replication, List<Arc> arcs) {
        int[] vertices = IntStream.range(0, VERTICES).toArray();
        int[] communityOf =
                IntStream.of(vertices).map(vertex -> vertex / COMMUNITY).toArray();
        HostChoices.of(replication)
                .chooseHosts(store(arcs).view(true), new Partition(vertices, communityOf, VERTICES / COMMUNITY));
        return IntStream.of(vertices)
                .filter(vertex -> communityOf[vertex] == Louvain.OUTSIDE)
                .boxed()
                .collect(Collectors.toSet());
    }

    private static List<Arc> uncovered(List<Arc> arcs, Set<Integer> hosts) {
        return arcs.stream()
                .filter(arc -> arc.crosses() && !hosts.contains(arc.from()) && !hosts.contains(arc.to()))
                .toList();
    }

    private static Set<Integer> ends(Stream<Arc> arcs) {
        return arcs.flatMap(arc -> Stream.of(arc.from(), arc.to())).collect(Collectors.toCollection(HashSet::new));
    }
}
