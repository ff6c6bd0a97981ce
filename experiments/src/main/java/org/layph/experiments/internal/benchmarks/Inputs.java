package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.layph.experiments.internal.work.Streams;
import org.layph.formats.GraphFiles;
import org.layph.formats.GraphGenerator;
import org.layph.formats.ReadOptions;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;

/**
 * Where a match gets its graphs and streams.
 *
 * @param data the folder of real graphs
 * @param size how much work to do
 * @param turns the number of turns that will be played, warm-up included
 */
record Inputs(Path data, Size size, int turns) {
    static final long SEED = 1;
    private static final int TINY_VERTICES = 3000;

    enum Size {
        FULL,
        /** The same graphs, with a quarter of the batches. */
        QUICK,
        /** Small generated graphs, to see that a benchmark runs. */
        TINY
    }

    /** The real graphs, by their place in the data folder. */
    enum Data {
        CNR("cnr-2000", "web/cnr-2000.graph"),
        UK("uk-2007-05-100k", "web/uk-2007-05-100k.graph"),
        BAY("BAY", "road/USA-road-d.BAY.gr.gz"),
        FLA("FLA", "road/FLA.gr.xz"),
        EPINIONS("Epinions", "social/soc-Epinions1.txt.gz"),
        MATHOVERFLOW("MathOverflow", "temporal/sx-mathoverflow.txt.gz");

        private final String title;
        private final String file;

        Data(String title, String file) {
            this.title = title;
            this.file = file;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        @Override
        public String toString() {
            return title;
        }
    }

    Graph read(Data graph) {
        if (size == Size.TINY) {
            return GraphGenerator.web(TINY_VERTICES).build();
        }
        // One file lists each friendship once, and in another the third column is a time.
        ReadOptions options = ReadOptions.builder()
                .undirected(graph == Data.EPINIONS)
                .unweighted(graph == Data.MATHOVERFLOW)
                .build();
        return GraphFiles.read(data.resolve(graph.file), options);
    }

    /** The size of a generated graph. */
    int vertices(int full) {
        return size == Size.TINY ? Math.min(full, TINY_VERTICES) : full;
    }

    /** A number of repetitions. */
    int count(int full) {
        return Math.max(1, full / (size == Size.FULL ? 1 : size == Size.QUICK ? 4 : 50));
    }

    /** The batches of each turn. */
    List<List<UpdateBatch>> stream(UpdateGenerator generator, int batchSize, int batchesPerTurn) {
        int length = count(batchesPerTurn);
        int updates = size == Size.TINY ? Math.min(batchSize, 100) : batchSize;
        List<UpdateBatch> batches = Streams.draw(generator.seed(SEED), updates, length * turns);
        return IntStream.range(0, turns)
                .mapToObj(turn -> batches.subList(turn * length, (turn + 1) * length))
                .toList();
    }
}
