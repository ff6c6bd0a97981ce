package org.layph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.formats.BatchSource;
import org.layph.formats.GraphFiles;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** Epinions has no communities, so nearly all of its edges stay on the upper layer. */
class SocialGraphTest {
    @Test
    void edgesBetweenSubgraphsDoNotMultiplyTheWorkOnALargeUpperLayer() {
        Path file = Path.of(System.getProperty("layph.data"), "social", "soc-Epinions1.txt.gz");
        assumeTrue(Files.exists(file), "Epinions is absent");
        Graph graph =
                GraphFiles.read(file, ReadOptions.builder().undirected(true).build());
        UpdateBatch batch;
        try (BatchSource source =
                UpdateGenerator.of(graph).count(4000).batchSize(4000).batches()) {
            batch = source.next().orElseThrow();
        }
        try (Layph flat = Layph.builder(graph.copy()).mode(Mode.FLAT).build();
                Layph layered = Layph.builder(graph).mode(Mode.LAYERED).build()) {
            flat.query(Algorithms.pageRank());
            Query rank = layered.query(Algorithms.pageRank());
            assertThat(layered.apply(batch).activations())
                    .isLessThan(3 * flat.apply(batch).activations());

            List<VertexId> ids = flat.graph().vertices();
            LongArrayList arcs = new LongArrayList();
            flat.graph().forEachEdge((source, target, weight) -> {
                long from = Collections.binarySearch(ids, source);
                long to = Collections.binarySearch(ids, target);
                arcs.add(from << 32 | to);
                if (from != to) {
                    arcs.add(to << 32 | from);
                }
            });
            double[] exact = WebCrawlTest.pageRank(arcs.toLongArray(), ids.size());
            assertThat(IntStream.range(0, exact.length)
                            .mapToDouble(index -> Math.abs(rank.value(ids.get(index)) - exact[index]))
                            .sum())
                    .isLessThanOrEqualTo(1e-6);
        }
    }
}
