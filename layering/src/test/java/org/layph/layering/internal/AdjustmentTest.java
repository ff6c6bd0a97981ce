package org.layph.layering.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.GraphView;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** The graph is a row of towns, each a ring with chords, with one road from each town to the next. */
class AdjustmentTest {
    private static final int TOWNS = 20;
    private static final int SIZE = 60;

    private final Workers workers = new Workers(1);
    private final GraphStore graph = towns();
    private final Layers layers =
            Layers.build(graph, new LayerOptions(100, AdjustmentTest::raiseSenders), workers, Monitor.SILENT);

    private static GraphStore towns() {
        GraphStore towns = GraphStore.of(Graph.builder().build());
        for (int town = 0; town < TOWNS; town++) {
            towns.apply(town(town).build(), true);
        }
        return towns;
    }

    private static UpdateBatch.Builder town(int town) {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        for (int house = 0; house < SIZE; house++) {
            batch.addVertex(town * SIZE + house);
        }
        for (int house = 0; house < SIZE; house++) {
            for (int step : new int[] {1, 2, 7, 19}) {
                batch.addEdge(town * SIZE + house, town * SIZE + (house + step) % SIZE);
            }
        }
        return town == 0 ? batch : batch.addEdge(town * SIZE, town * SIZE - 1);
    }

    private static void raiseSenders(GraphView undirected, Partition partition) {
        int[] community = partition.communityOf();
        for (int vertex : partition.region()) {
            for (int i = 0; i < undirected.graph().out().size(vertex); i++) {
                int other = community[undirected.graph().out().neighbour(vertex, i)];
                if (other != Louvain.OUTSIDE && other != community[vertex]) {
                    community[vertex] = Louvain.OUTSIDE;
                }
            }
        }
    }

    private LayerChanges apply(UpdateBatch.Builder batch) {
        LayerChanges changes = layers.update(graph.apply(batch.build(), true), workers);
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            int position = layers.position(vertex);
            assertThat(
                            layers.isHost(vertex)
                                    ? layers.vertexOfHost(position)
                                    : layers.subgraph(layers.subgraphOf(vertex)).vertex(position))
                    .isEqualTo(vertex);
        }
        return changes;
    }

    @Test
    void aVertexRisesWithItsEdgesToOtherSubgraphsAndGoesBackDownWithoutThem() {
        int vertex = 30;
        int home = layers.subgraphOf(vertex);
        long hosts = layers.livingHosts().count();
        UpdateBatch.Builder added = UpdateBatch.builder();
        UpdateBatch.Builder removed = UpdateBatch.builder();
        for (int town = 1; town < TOWNS; town++) {
            added.addEdge(vertex, town * SIZE + 30);
            removed.removeEdge(vertex, town * SIZE + 30);
        }
        assertThat(apply(added).raised().toArray()).containsExactly(vertex);
        assertThat(apply(removed).lowered()).containsOnlyKeys(vertex);
        assertThat(layers.subgraphOf(vertex)).isEqualTo(home);
        assertThat(layers.livingHosts()).hasSize((int) hosts);
    }

    @Test
    void scatteredEdgesBetweenSubgraphsMoveNothing() {
        Random random = new Random(3);
        for (int i = 0; i < 100; i++) {
            LayerChanges changes =
                    apply(UpdateBatch.builder().addEdge(random.nextInt(TOWNS * SIZE), random.nextInt(TOWNS * SIZE)));
            assertThat(changes.replaced()).isEmpty();
        }
    }

    @Test
    void newTownsBecomeSubgraphs() {
        for (int town = TOWNS; town < 2 * TOWNS; town++) {
            apply(town(town));
        }
        assertThat(layers.livingHosts().count()).isLessThanOrEqualTo(4 * TOWNS);
    }

    @Test
    void driftThatWaitsIsAdjustedAFewSubgraphsAtATime() {
        int[] drifted = new int[layers.subgraphs().size()];
        Arrays.fill(drifted, 1000);
        layers.drift().resume(0, drifted);
        int replaced = 0;
        for (int i = 0; i < 400; i++) {
            int inBatch =
                    apply(UpdateBatch.builder().setEdge(1, 2, 2 + i)).replaced().size();
            assertThat(inBatch).isLessThanOrEqualTo(3);
            replaced += inBatch;
        }
        assertThat(replaced).isGreaterThanOrEqualTo(drifted.length);
    }

    @Test
    void aGraphThatIsRemovedAndAddedAgainIsDividedAfresh() {
        UpdateBatch.Builder removed = UpdateBatch.builder();
        IntStream.range(0, TOWNS * SIZE).forEach(removed::removeVertex);
        List<Update> updates = new ArrayList<>();
        IntStream.range(0, TOWNS)
                .forEach(town -> updates.addAll(town(town).build().updates()));
        Collections.shuffle(updates, new Random(5));
        UpdateBatch.Builder added = UpdateBatch.builder();
        updates.forEach(added::add);

        apply(removed);
        apply(added);

        assertThat(layers.livingHosts().count()).isLessThanOrEqualTo(2 * TOWNS);
        for (int vertex = 0; vertex < graph.limit(); vertex++) {
            for (int i = 0; i < graph.out().size(vertex) && !layers.isHost(vertex); i++) {
                assertThat(layers.subgraphOf(graph.out().neighbour(vertex, i)))
                        .isIn(Layers.UPPER, layers.subgraphOf(vertex));
            }
        }
    }
}
