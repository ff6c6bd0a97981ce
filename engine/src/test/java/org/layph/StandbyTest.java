package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.layph.graph.Graph;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Policy;

/** While a batch runs, every read gives what it gave before the batch. Other tests hold those answers against independent ones. */
@Timeout(120)
class StandbyTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);
    private static final VertexId MARK = VertexId.of(-1);

    @TempDir
    Path folder;

    /** All that can be read. */
    private static List<Object> readAll(Layph layph, boolean withEdges) {
        List<Object> all = new ArrayList<>(List.of(
                layph.batches(),
                layph.queries(),
                layph.upperVertices(),
                layph.graph().toString(),
                layph.graph().vertices()));
        for (Query query : layph.queries()) {
            all.addAll(List.of(query.mode(), query.policy(), query.values(), query.top(3), query.changes()));
            layph.graph()
                    .vertices()
                    .forEach(vertex -> all.addAll(
                            List.of(Arrays.toString(query.vector(vertex)), query.label(query.value(vertex)))));
            if (withEdges && query.policy() == Policy.MP) {
                all.add(query.parents());
            }
        }
        if (withEdges) {
            all.add(edgesOf(layph.graph()));
            all.add(edgesOf(layph.graph().copy()));
        }
        return all;
    }

    private static List<String> edgesOf(Graph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((from, to, weight) -> edges.add(from + " " + to + " " + weight));
        return edges.stream().sorted().toList();
    }

    /** Adds what makes the gate hold the batch, and sometimes names, which give all vertices new labels. */
    private static UpdateBatch held(UpdateBatch batch, int number, Random random) {
        UpdateBatch.Builder builder = UpdateBatch.builder();
        batch.updates().forEach(builder::add);
        if (random.nextInt(5) == 0) {
            builder.addEdge("v" + random.nextInt(4), "3", 1)
                    .removeVertex("v" + random.nextInt(4))
                    .addVertex(5000 + number)
                    .removeVertex(5000 + number);
        }
        return builder.setFeatures(MARK, number, 1).build();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void readsDuringABatchAreThoseFromBeforeIt(Mode mode) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            RandomWork work = new RandomWork(random, 0, 0.1, 1, 2, 7);
            try (HeldBatches batches = new HeldBatches();
                    Layph layph = Engines.small(work.graph, mode).build()) {
                List.of(
                                Algorithms.shortestPaths(0),
                                Algorithms.widestPaths(1),
                                Algorithms.reversed(Algorithms.breadthFirst(2)),
                                Algorithms.pageRank(),
                                Algorithms.connectedComponents(),
                                Algorithms.labelPropagation(2),
                                Algorithms.gcn(1, 2, 3),
                                new OwnPrograms.HubToll(),
                                batches.gate())
                        .forEach(layph::query);
                for (int number = 0; number < 25; number++) {
                    boolean withEdges = random.nextInt(3) == 0;
                    if (random.nextInt(6) == 0) {
                        assertThatThrownBy(() -> layph.apply(UpdateBatch.builder()
                                        .addEdge(70_000, 3, -1)
                                        .build()))
                                .isInstanceOf(RejectedBatchException.class);
                    }
                    if (number % 6 == 3) {
                        layph.query(Algorithms.shortestPaths(random.nextInt(30)));
                    }
                    List<Object> before = readAll(layph, withEdges);
                    UpdateBatch batch = held(work.nextBatch(), number, random);
                    String name = "seed " + seed + ", batch " + number;
                    batches.during(() -> layph.apply(batch), () -> {
                        List<Object> during = layph.read(() -> readAll(layph, withEdges));
                        IntStream.range(0, before.size())
                                .forEach(i -> assertThat(during.get(i))
                                        .as("%s, answer %d", name, i)
                                        .isEqualTo(before.get(i)));
                    });
                }
            }
        }
    }

    static List<PathKind> kinds() {
        return PathKind.ALL.subList(0, 4);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void routesDuringABatchAreRightForTheGraphBeforeIt(PathKind kind) {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Random random = new Random(seed);
            RandomStreets streets = new RandomStreets(random, kind.weightsToDraw());
            try (HeldBatches batches = new HeldBatches();
                    Layph layph = Layph.builder(streets.graph.toGraph())
                            .mode(seed % 6 == 5 ? Mode.FLAT : Mode.LAYERED)
                            .levels(seed % 3)
                            .maxSubgraphSize(3 + random.nextInt(9))
                            .build()) {
                Routes routes = layph.routes(kind.programFrom());
                Query gate = layph.query(batches.gate());
                PlainGraph before = new PlainGraph(streets.graph.directed);
                before.vertices.addAll(streets.graph.vertices);
                before.edges.addAll(streets.graph.edges);
                for (int number = 0; number < 20; number++) {
                    UpdateBatch batch = streets.nextBatch();
                    List<Update> marked = new ArrayList<>(batch.updates());
                    marked.addAll(UpdateBatch.builder()
                            .setFeatures(MARK, number)
                            .build()
                            .updates());
                    batches.during(
                            () -> layph.apply(UpdateBatch.of(marked)),
                            () -> RoutesTest.check(routes, kind, before, random));
                    before.apply(batch);
                }
                assertThat(gate.value(MARK)).isZero();
            }
        }
    }

    @Test
    void aReaderThatBeganDuringABatchKeepsItsStateAndMayListenAndSave() {
        try (HeldBatches batches = new HeldBatches();
                Layph layph =
                        Layph.builder(Graph.builder().addEdge(1, 2, 5).build()).build()) {
            Query distance = layph.query(Algorithms.shortestPaths(1));
            Query gate = layph.query(batches.gate());
            List<Change> heard = new CopyOnWriteArrayList<>();
            batches.during(
                    () -> layph.apply(UpdateBatch.builder()
                            .setEdge(1, 2, 3)
                            .addVertex(MARK)
                            .build()),
                    () -> layph.read(() -> {
                        distance.addListener(heard::addAll);
                        layph.save(folder.resolve("state"));
                        assertThatThrownBy(() -> distance.value(MARK)).isInstanceOf(NoSuchElementException.class);
                        return assertThatThrownBy(distance::close).isInstanceOf(IllegalStateException.class);
                    }));
            assertThat(heard).contains(new Change(VertexId.of(2), 5, 3));
            try (Layph saved = Layph.open(folder.resolve("state"), gate.program())) {
                assertThat(saved.batches()).isZero();
                assertThat(saved.queries().get(0).value(2)).isEqualTo(5);
            }
        }
    }

    @Test
    void aFirstComputationAndAJournalledBatchHoldNoReaderUp() {
        try (HeldBatches batches = new HeldBatches();
                Layph layph = StateFolder.at(folder)
                        .builder(() -> Graph.builder().addEdge(1, 2, 5).build())
                        .build()) {
            Query distance = layph.query(Algorithms.shortestPaths(1));
            batches.during(() -> layph.query(batches.gate()), () -> {
                assertThat(layph.queries()).containsExactly(distance);
                assertThat(distance.path(2)).hasSize(2);
            });
            batches.during(
                    () -> layph.apply(UpdateBatch.builder().addVertex(MARK).build(), Map.of("offset", "1")),
                    () -> assertThat(layph.notes()).isEmpty());
            assertThat(layph.notes()).containsEntry("offset", "1");
        }
    }

    /** Edge 1 -> 2 always weighs as much as there have been batches, so a torn read would show. */
    @Test
    void racingReadersAlwaysSeeOneWholeBatch() {
        try (Layph layph = Layph.builder(
                        Graph.builder().addEdge(1, 2, 0).addEdge(2, 3, 1).build())
                .mode(Mode.LAYERED)
                .build()) {
            Query distance = layph.query(Algorithms.shortestPaths(1));
            Routes routes = layph.routes(Algorithms::shortestPaths);
            AtomicBoolean finished = new AtomicBoolean();
            Runnable reader = () -> {
                do {
                    layph.read(() -> {
                        long batch = layph.batches();
                        assertThat(new double[] {
                                    distance.value(3),
                                    routes.route(1, 3).value(),
                                    layph.graph().vertexCount() - 2
                                })
                                .containsOnly(batch + 1);
                        return assertThat(distance.path(3)).hasSize(3);
                    });
                } while (!finished.get());
            };
            List<CompletableFuture<?>> readers = Stream.<CompletableFuture<?>>generate(
                            () -> CompletableFuture.runAsync(reader, task -> new Thread(task).start()))
                    .limit(2)
                    .toList();
            try {
                for (int batch = 1; batch <= 1500; batch++) {
                    layph.apply(UpdateBatch.builder()
                            .setEdge(1, 2, batch)
                            .addEdge("3", "n" + batch)
                            .build());
                }
            } finally {
                finished.set(true);
            }
            readers.forEach(CompletableFuture::join);
        }
    }
}
