package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;

/** The promises that are made of a real crawl, cnr-2000. */
class WebCrawlTest {
    private static final double TOLERANCE = 1e-6;

    private static Graph crawl;

    @BeforeAll
    static void read() {
        Path file = Path.of(System.getProperty("layph.data"), "web", "cnr-2000.graph");
        assumeTrue(Files.exists(file), "cnr-2000 is absent");
        crawl = GraphFiles.read(file);
    }

    @Test
    void theUpperLayerIsSmall() {
        try (Layph layph = Layph.builder(crawl.copy()).build()) {
            LayerSummary layers = layph.layers();
            assertThat((double) layers.upperVertices() / layers.vertices()).isLessThanOrEqualTo(0.08);
            assertThat((double) layers.upperEdges() / layers.edges()).isLessThanOrEqualTo(0.30);
        }
    }

    @Test
    void theToleranceHoldsAfterHundredsOfBatches() {
        List<UpdateBatch> batches = new ArrayList<>();
        try (BatchSource source =
                UpdateGenerator.of(crawl).count(3000).batchSize(10).batches()) {
            Stream.generate(source::next)
                    .takeWhile(Optional::isPresent)
                    .map(Optional::get)
                    .forEach(batches::add);
        }
        double[] exact = pageRank(edgesAfter(batches), crawl.vertexCount());
        for (Mode mode : List.of(Mode.FLAT, Mode.LAYERED)) {
            try (Layph layph =
                    Layph.builder(crawl.copy()).mode(mode).tolerance(TOLERANCE).build()) {
                Query rank = layph.query(Algorithms.pageRank());
                batches.forEach(batch -> assertThat(layph.apply(batch).mode()).isEqualTo(mode));
                double error = IntStream.range(0, exact.length)
                        .mapToDouble(vertex -> Math.abs(rank.value(vertex) - exact[vertex]))
                        .sum();
                assertThat(error).as("error of %s", mode).isLessThanOrEqualTo(TOLERANCE);
            }
        }
    }

    /** Each edge with its source in the high half. The generator makes no parallel edges, and the crawl has none. */
    private static long[] edgesAfter(List<UpdateBatch> batches) {
        Map<Long, Boolean> present = new HashMap<>();
        for (UpdateBatch batch : batches) {
            batch.updates()
                    .forEach(update -> present.put(
                            update.source().number() << 32 | update.target().number(),
                            update.kind() == Update.Kind.ADD_EDGE));
        }
        LongOpenHashSet touched = new LongOpenHashSet(present.keySet());
        LongArrayList edges = new LongArrayList();
        crawl.forEachEdge((source, target, weight) -> edges.add(source.number() << 32 | target.number()));
        edges.removeIf(touched::contains);
        present.keySet().stream()
                .filter(present::get)
                .mapToLong(Long::longValue)
                .forEach(edges::add);
        return edges.toLongArray();
    }

    /** The power method, run until its own error is below 2 * 0.85^140, or 3e-10. */
    static double[] pageRank(long[] edges, int vertices) {
        int[] degrees = new int[vertices];
        for (long edge : edges) {
            degrees[(int) (edge >>> 32)]++;
        }
        double[] rank = new double[vertices];
        Arrays.fill(rank, 1.0 / vertices);
        for (int round = 0; round < 140; round++) {
            double[] next = new double[vertices];
            for (long edge : edges) {
                next[(int) edge] += 0.85 * rank[(int) (edge >>> 32)] / degrees[(int) (edge >>> 32)];
            }
            double jump = (1 - Arrays.stream(next).sum()) / vertices;
            Arrays.setAll(rank, vertex -> next[vertex] + jump);
        }
        return rank;
    }
}
