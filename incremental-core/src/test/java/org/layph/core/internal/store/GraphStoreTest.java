package org.layph.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.layph.core.internal.store.EdgeListModel.Arc;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

class GraphStoreTest {
    @Property(tries = 250, seed = "11")
    void followsAListOfEdges(@ForAll long seed, @ForAll boolean directed, @ForAll boolean simple) {
        Random random = new Random(seed);
        List<VertexId> ids = EdgeListModel.ids(2 + random.nextInt(24), random.nextBoolean());
        EdgeListModel model = new EdgeListModel(directed, simple);
        model.apply(model.randomBatch(random, ids, random.nextInt(40)));
        GraphStore store = watched(model.toStore(1 + random.nextInt(12)));
        for (int step = 0; step < 25; step++) {
            UpdateBatch batch = model.randomBatch(random, ids, random.nextInt(random.nextBoolean() ? 4 : 30));
            EdgeListModel after = model.copy();
            int absent = after.apply(batch);
            GraphStore current = store;
            if (absent > 0 && random.nextInt(3) == 0) {
                int firstAbsent = firstAbsent(model.copy(), batch);
                assertThatThrownBy(() -> current.apply(batch, true))
                        .isInstanceOfSatisfying(
                                RejectedBatchException.class,
                                rejected -> assertThat(rejected.position()).isEqualTo(firstAbsent));
            } else {
                GraphDelta delta = store.apply(batch, absent == 0);
                assertThat(delta.absent()).isEqualTo(absent);
                assertDelta(store, delta, model, after);
                model = after;
            }
            if (random.nextInt(8) == 0) {
                store = watched(current.copy());
                current.apply(model.randomBatch(random, ids, 10), false);
            }
            assertSame(store, model);
        }
    }

    /** The lists move often enough to be compacted many times, and hold weights of every width. */
    @Property(tries = 4, seed = "12")
    void compactionKeepsEveryEdgeAndBoundsTheWaste(@ForAll boolean directed, @ForAll boolean weighted) {
        Random random = new Random(12);
        double[] weights = weighted ? new double[] {1, 2, 2, 3, 0.1} : new double[] {1};
        EdgeListModel model = new EdgeListModel(directed, false);
        EdgeListModel.ids(200, false).forEach(model.vertices::add);
        GraphStore store = watched(model.toStore(256));
        long early = 0;
        for (int step = 0; step < 600; step++) {
            UpdateBatch.Builder batch = UpdateBatch.builder();
            for (int i = 0; i < 100; i++) {
                Arc edge = new Arc(
                        VertexId.of((step + random.nextInt(8)) % 200),
                        VertexId.of(random.nextInt(200)),
                        weights[random.nextInt(weights.length)]);
                model.edges.add(edge);
                batch.addEdge(edge.source(), edge.target(), edge.weight());
                if (model.edges.size() > 3000) {
                    Arc oldest = model.edges.remove(0);
                    batch.removeEdge(oldest.source(), oldest.target(), oldest.weight());
                }
            }
            store.apply(batch.build(), true);
            early = step < 100 ? Math.max(early, store.bytes()) : early;
            assertThat(store.bytes()).isLessThanOrEqualTo(early * 3 / 2);
        }
        assertSame(store, model);

        GraphStore structure = watched(store.copyOfStructure());
        store.apply(UpdateBatch.builder().removeVertex(0).addEdge(1, 2).build(), true);
        model.edges.replaceAll(edge -> new Arc(edge.source(), edge.target(), 1));
        assertSame(structure, model);
    }

    @Test
    void aSimpleGraphIsBuiltFromTheFirstEdgeOfEachPair() {
        Graph graph = Graph.builder()
                .undirected()
                .simple()
                .addEdge(2, 1, 5)
                .addEdge(1, 2, 3)
                .addEdge(1, 1, 7)
                .addEdge(1, 1, 2)
                .build();
        EdgeListModel model = new EdgeListModel(false, true);
        model.apply(UpdateBatch.builder().addEdge(1, 2, 5).addEdge(1, 1, 7).build());
        assertSame(watched(GraphStore.of(graph)), model);
    }

    @Test
    void anEdgeAddedAndRemovedInOneBatchIsNoChange() {
        GraphStore store = GraphStore.of(Graph.builder().addEdge(1, 2).build());
        GraphDelta delta = store.apply(
                UpdateBatch.builder()
                        .addEdge(2, 3)
                        .removeVertex(3)
                        .setEdge(1, 2, 1)
                        .build(),
                true);
        assertThat(delta.edges().size()).isZero();
        assertThat(delta.addedVertices().isEmpty()).isTrue();
        assertThat(delta.removedVertices().isEmpty()).isTrue();
    }

    @Test
    void memoryStaysLevelWhileEdgesAndVerticesComeAndGo() {
        GraphStore store =
                watched(GraphStore.of(Graph.builder().addEdge("a", "b").build()));
        long early = 0;
        for (int step = 0; step < 100_000; step++) {
            String visitor = step % 2 == 0 ? "v" + step : Long.toString(step * 1_000_000_007L);
            store.apply(
                    UpdateBatch.builder()
                            .addEdge("b", "a", 2)
                            .addEdge("a", visitor)
                            .build(),
                    true);
            store.apply(
                    UpdateBatch.builder()
                            .removeEdge("b", "a")
                            .removeVertex(visitor)
                            .build(),
                    true);
            early = step == 1_000 ? store.bytes() : early;
        }
        assertThat(store.bytes()).isLessThanOrEqualTo(early + 256);
        assertThat(store.limit()).isLessThanOrEqualTo(4);
    }

    private static int firstAbsent(EdgeListModel model, UpdateBatch batch) {
        int position = 0;
        while (model.apply(batch.updates().get(position))) {
            position++;
        }
        return position;
    }

    private static GraphStore watched(GraphStore store) {
        store.view(false).trackSenders();
        store.view(true).trackSenders();
        return store;
    }

    private static void assertSame(GraphStore store, EdgeListModel model) {
        assertThat(store.vertices()).isEqualTo(List.copyOf(model.vertices));
        assertThat(store.vertexCount()).isEqualTo(model.vertices.size());
        assertThat(store.edgeCount()).isEqualTo(model.edges.size());
        EdgeListModel visited = new EdgeListModel(model.directed, false);
        store.forEachEdge((source, target, weight) -> visited.edges.add(new Arc(source, target, weight)));
        assertThat(counts(visited.arcs(false))).isEqualTo(counts(model.arcs(false)));
        for (boolean ignoreDirection : new boolean[] {false, true}) {
            GraphView view = store.view(ignoreDirection);
            List<Arc> arcs = model.arcs(ignoreDirection);
            assertThat(counts(arcsOf(store, view.forward()))).isEqualTo(counts(arcs));
            assertThat(counts(arcsOf(store, view.backward())))
                    .isEqualTo(counts(arcs.stream().map(Arc::reversed).toList()));
            for (int vertex = 0; vertex < store.limit(); vertex++) {
                double expected =
                        store.isAlive(vertex) ? outWeight(arcs, store.table().id(vertex)) : 0;
                assertThat(view.outWeight(vertex)).isCloseTo(expected, within(1e-12));
            }
        }
        double lastLabel = Double.NEGATIVE_INFINITY;
        for (VertexId id : model.vertices) {
            int vertex = store.indexOf(id);
            assertThat(store.features(vertex)).isEqualTo(model.features.get(id));
            assertThat(store.labels().of(vertex)).isGreaterThan(lastLabel);
            lastLabel = store.labels().of(vertex);
            assertThat(store.labels().idOf(lastLabel)).contains(id);
        }
        assertThat(store.edgeOutside(new WeightRange(0.5, 2)).isPresent())
                .isEqualTo(model.edges.stream().anyMatch(edge -> edge.weight() < 0.5 || edge.weight() > 2));
    }

    private static void assertDelta(GraphStore store, GraphDelta delta, EdgeListModel before, EdgeListModel after) {
        assertThat(idsOf(store, delta.addedVertices())).isEqualTo(without(after.vertices, before.vertices));
        assertThat(idsOf(store, delta.removedVertices())).isEqualTo(without(before.vertices, after.vertices));
        for (VertexId id : after.vertices) {
            assertThat(Arrays.equals(before.features.get(id), after.features.get(id))
                            || delta.changedFeatures().contains(store.indexOf(id)))
                    .isTrue();
        }
        for (boolean ignoreDirection : new boolean[] {false, true}) {
            GraphView view = store.view(ignoreDirection);
            List<Arc> old = before.arcs(ignoreDirection);
            List<Arc> replayed = new ArrayList<>(old);
            List<Arc> added = new ArrayList<>();
            EdgeChanges changes = view.changes();
            for (int change = 0; change < changes.size(); change++) {
                int index = changes.sender(change);
                VertexId sender = store.table().id(index);
                VertexId receiver = store.table().id(changes.receiver(change));
                if (changes.existsNow(change)) {
                    added.add(new Arc(sender, receiver, changes.newWeight(change)));
                } else {
                    assertThat(replayed.remove(new Arc(sender, receiver, changes.oldWeight(change))))
                            .isTrue();
                }
                assertThat(view.changedSenders().contains(index)).isTrue();
                assertThat(view.oldOutDegree(index))
                        .isEqualTo(old.stream()
                                .filter(arc -> arc.source().equals(sender))
                                .count());
                assertThat(view.oldOutWeight(index)).isCloseTo(outWeight(old, sender), within(1e-12));
            }
            replayed.addAll(added);
            assertThat(counts(replayed)).isEqualTo(counts(after.arcs(ignoreDirection)));
        }
    }

    private static List<Arc> arcsOf(GraphStore store, Adjacency[] adjacencies) {
        List<Arc> arcs = new ArrayList<>();
        for (Adjacency lists : adjacencies) {
            for (int vertex = 0; vertex < store.limit(); vertex++) {
                for (int i = 0; i < lists.size(vertex); i++) {
                    int neighbour = lists.neighbour(vertex, i);
                    assertThat(i == 0 || lists.neighbour(vertex, i - 1) <= neighbour)
                            .isTrue();
                    arcs.add(new Arc(store.table().id(vertex), store.table().id(neighbour), lists.weight(vertex, i)));
                }
            }
        }
        return arcs;
    }

    private static double outWeight(List<Arc> arcs, VertexId sender) {
        return arcs.stream()
                .filter(arc -> arc.source().equals(sender))
                .mapToDouble(Arc::weight)
                .sum();
    }

    private static Map<Arc, Long> counts(List<Arc> arcs) {
        return arcs.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }

    private static Set<VertexId> idsOf(GraphStore store, IndexSet vertices) {
        return Arrays.stream(vertices.toArray()).mapToObj(store.table()::id).collect(Collectors.toSet());
    }

    private static Set<VertexId> without(Set<VertexId> all, Set<VertexId> unwanted) {
        return all.stream().filter(id -> !unwanted.contains(id)).collect(Collectors.toSet());
    }
}
