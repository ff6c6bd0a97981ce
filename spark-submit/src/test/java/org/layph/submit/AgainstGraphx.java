package org.layph.submit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.graphx.GraphLoader;
import org.apache.spark.graphx.lib.PageRank;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.layph.Layph;
import org.layph.Mode;
import org.layph.Phase;
import org.layph.VertexValue;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.spark.SparkLayph;
import org.layph.spark.SparkQuery;
import org.layph.spark.SparkReport;
import org.layph.spark.SparkSummary;
import scala.reflect.ClassTag;

/** Times PageRank after batches of 1,000 updates against GraphX from scratch, in one session. See scripts/spark-benchmark. */
final class AgainstGraphx {
    private static final int BATCH = 1000;
    private static final int WINDOW = 20;
    private static final double TOLERANCE = 1e-6;
    private static final ClassTag<Object> INT = ClassTag.Int();

    private final SparkSession spark = SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", LoopbackCluster.HOST)
            .getOrCreate();
    private final AtomicLong shuffled = new AtomicLong();
    private final Path folder;
    private final Graph graph;

    private AgainstGraphx(Path folder, Graph graph) {
        this.folder = folder;
        this.graph = graph;
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        });
    }

    /** Takes a folder to work in, "graphx" or "stream", and a graph. */
    public static void main(String[] arguments) throws TimeoutException {
        AgainstGraphx benchmark = new AgainstGraphx(Path.of(arguments[0]), GraphFiles.read(Path.of(arguments[2])));
        if (arguments[1].equals("graphx")) {
            benchmark.compare();
        } else {
            benchmark.stream();
        }
        benchmark.spark.stop();
    }

    private void compare() throws TimeoutException {
        BatchSource random = UpdateGenerator.of(graph)
                .count(2 * WINDOW * BATCH)
                .batchSize(BATCH)
                .batches();
        Graph changed = graph.copy();
        double batchMillis = median(
                follow(changed, () -> random.next().orElseThrow(), 2 * WINDOW), 2 * WINDOW, AgainstGraphx::millis);

        // GraphX knows only the vertices that have edges.
        GraphBuilder linked = Graph.builder();
        changed.forEachEdge(linked::addEdge);
        Graph same = linked.build();
        Map<VertexId, Double> exact = exactRanks(same);
        var loaded = GraphLoader.edgeListFile(
                spark.sparkContext(), write(same), false, 2, StorageLevel.MEMORY_ONLY(), StorageLevel.MEMORY_ONLY());
        PageRank.run(loaded, 3, 0.15, INT, INT).vertices().count();
        LeastEffort least = new LeastEffort(same, exact, TOLERANCE);
        int rounds = least.rounds();
        double threshold = least.threshold();
        time(rounds + " rounds", () -> PageRank.run(loaded, rounds, 0.15, INT, INT), exact, batchMillis);
        time(
                "until changes are below " + threshold,
                () -> PageRank.runUntilConvergence(loaded, threshold, 0.15, INT, INT),
                exact,
                batchMillis);
    }

    private void time(
            String name,
            Supplier<org.apache.spark.graphx.Graph<Object, Object>> run,
            Map<VertexId, Double> exact,
            double batchMillis)
            throws TimeoutException {
        takeShuffled();
        long start = System.nanoTime();
        var ranks = run.get();
        ranks.vertices().count();
        double millis = (System.nanoTime() - start) / 1e6;
        long bytes = takeShuffled();
        double error = ranks.vertices().toJavaRDD().collect().stream()
                .mapToDouble(
                        rank -> Math.abs((Double) rank._2() / exact.size() - exact.get(VertexId.of((Long) rank._1()))))
                .sum();
        System.out.printf(
                "GraphX, %s: %,.0f ms, %,d bytes shuffled, error %.1e: %.0f times a batch%n",
                name, millis, bytes, error, millis / batchMillis);
        ranks.unpersist(true);
    }

    /** Each batch deletes random edges and puts back those that the last one deleted, so the graph keeps its character. */
    private void stream() throws TimeoutException {
        List<Update> edges = new ArrayList<>();
        Random random = new Random(1);
        int batches = 11 * WINDOW;
        graph.forEachEdge((source, target, weight) -> {
            if (random.nextDouble() * graph.edgeCount() < 0.6 * BATCH * (batches + 1)) {
                edges.addAll(
                        UpdateBatch.builder().removeEdge(source, target).build().updates());
            }
        });
        Collections.shuffle(edges, random);
        for (String label : List.of("Warming up", "Deleting and restoring")) {
            Graph changed = graph.copy();
            GraphStore.of(changed).apply(UpdateBatch.of(edges.subList(0, BATCH / 2)), true);
            AtomicInteger position = new AtomicInteger();
            Supplier<UpdateBatch> next = () -> {
                int from = position.getAndAdd(BATCH / 2);
                UpdateBatch.Builder batch = UpdateBatch.builder();
                edges.subList(from, from + BATCH / 2).forEach(edge -> batch.addEdge(edge.source(), edge.target(), 1));
                edges.subList(from + BATCH / 2, from + BATCH).forEach(batch::add);
                return batch.build();
            };
            System.out.println(label);
            follow(changed, next, label.equals("Warming up") ? 2 * WINDOW : batches);
        }
        System.out.println("Deleting, and inserting between random vertices");
        BatchSource mixing = UpdateGenerator.of(graph)
                .count(batches * BATCH)
                .batchSize(BATCH)
                .batches();
        follow(graph.copy(), () -> mixing.next().orElseThrow(), batches);

        System.out.println("Inserting between random vertices, and then deleting those edges again");
        List<UpdateBatch> thereAndBack = insertionsAndTheirDeletions(batches);
        follow(graph.copy(), thereAndBack.iterator()::next, thereAndBack.size());
    }

    private List<UpdateBatch> insertionsAndTheirDeletions(int batches) {
        BatchSource random = UpdateGenerator.of(graph)
                .deletions(0)
                .count(batches * BATCH / 2)
                .batchSize(BATCH / 2)
                .batches();
        List<UpdateBatch> stream = new ArrayList<>();
        while (stream.size() < batches) {
            stream.add(random.next().orElseThrow());
        }
        for (int batch = 0; batch < batches; batch++) {
            UpdateBatch.Builder deletions = UpdateBatch.builder();
            stream.get(batch).updates().forEach(edge -> deletions.removeEdge(edge.source(), edge.target()));
            stream.add(deletions.build());
        }
        return stream;
    }

    /** Applies the batches on Spark and to the graph, and prints medians as it goes. */
    private List<SparkReport> follow(Graph changed, Supplier<UpdateBatch> batches, int count) throws TimeoutException {
        String file = write(changed);
        long start = System.nanoTime();
        try (SparkLayph layph = SparkLayph.builder(spark).tolerance(TOLERANCE).read(file)) {
            SparkQuery rank = layph.query(Algorithms.pageRank());
            System.out.printf(
                    "Loaded and computed in %.1f s, %,d bytes shuffled: %s%n",
                    (System.nanoTime() - start) / 1e9, takeShuffled(), layph.summary());
            List<SparkReport> reports = new ArrayList<>();
            while (reports.size() < count) {
                UpdateBatch batch = batches.get();
                reports.add(layph.apply(batch));
                GraphStore.of(changed).apply(batch, true);
                if (reports.size() % WINDOW == 0) {
                    print(reports, layph.summary());
                }
            }
            Map<VertexId, Double> exact = exactRanks(changed);
            double[] error = {0};
            rank.forEach(entry -> error[0] += Math.abs(entry.value() - exact.get(entry.vertex())));
            System.out.printf(
                    "Mean with checkpoints %.0f ms; error at the end %.1e%n",
                    reports.stream()
                            .mapToDouble(AgainstGraphx::millis)
                            .average()
                            .orElseThrow(),
                    error[0]);
            return reports;
        }
    }

    private void print(List<SparkReport> reports, SparkSummary summary) throws TimeoutException {
        int end = reports.size();
        double[] times = reports.subList(end - WINDOW, end).stream()
                .mapToDouble(AgainstGraphx::millis)
                .sorted()
                .toArray();
        System.out.printf(
                "Batches %d-%d: median %.0f ms (quartiles %.0f-%.0f, most %.0f; iterating %.0f), %.0f jobs, %,.0f bytes moved, %d shuffled; upper layer %,d vertices, %,d edges%n",
                end - WINDOW + 1,
                end,
                times[WINDOW / 2],
                times[WINDOW / 4],
                times[3 * WINDOW / 4],
                times[WINDOW - 1],
                median(reports, end, report -> report.time(Phase.ITERATE).toNanos() / 1e6),
                median(reports, end, SparkReport::jobs),
                median(reports, end, SparkReport::bytesMoved),
                takeShuffled(),
                summary.upperVertices(),
                summary.upperEdges());
    }

    private static double median(List<SparkReport> reports, int end, ToDoubleFunction<SparkReport> figure) {
        return reports.subList(end - WINDOW, end).stream()
                .mapToDouble(figure)
                .sorted()
                .toArray()[WINDOW / 2];
    }

    private static double millis(SparkReport report) {
        return report.time().toNanos() / 1e6;
    }

    private long takeShuffled() throws TimeoutException {
        spark.sparkContext().listenerBus().waitUntilEmpty();
        return shuffled.getAndSet(0);
    }

    private String write(Graph edges) {
        Path file = folder.resolve(UUID.randomUUID() + ".txt");
        GraphFiles.write(edges, file);
        return file.toString();
    }

    private static Map<VertexId, Double> exactRanks(Graph edges) {
        try (Layph layph =
                Layph.builder(edges.copy()).mode(Mode.RESTART).tolerance(1e-10).build()) {
            return layph.query(Algorithms.pageRank()).values().stream()
                    .collect(Collectors.toMap(VertexValue::vertex, VertexValue::value));
        }
    }
}
