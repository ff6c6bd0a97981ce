package org.layph.experiments.internal.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
 * Where a measurement gets its graphs and streams.
 *
 * @param data the folder of real graphs
 * @param size how much work to do
 * @param turns the number of turns to run, including the warm-up
 * @param launcher starts the sides that have a JVM of their own
 * @param duration the length of a turn that goes by the clock
 */
public record Inputs(Path data, Size size, int turns, Launcher launcher, Duration duration) {
    static final long SEED = 1;
    private static final int TINY_VERTICES = 3000;

    /** Creates the inputs for a measurement that starts no other JVM. */
    Inputs(Path data, Size size, int turns) {
        this(data, size, turns, new Launcher(Path.of("layph"), List.of()), Duration.ZERO);
    }

    public enum Size {
        FULL,
        /** The same graphs, with a quarter of the batches. */
        QUICK,
        /** Small generated graphs, to see that a benchmark runs. */
        TINY
    }

    /** The real graphs, each with its path in the data folder. */
    public enum Data {
        CNR("cnr-2000", "web", "web/cnr-2000.graph", 3_200_000),
        UK("uk-2007-05-100k", "web", "web/uk-2007-05-100k.graph", 3_050_000),
        BAY("BAY", "roads", "road/USA-road-d.BAY.gr.gz", 800_000),
        FLA("FLA", "roads", "road/FLA.gr.xz", 1_340_000),
        EPINIONS("Epinions", "social", "social/soc-Epinions1.txt.gz", 405_000),
        MATHOVERFLOW("MathOverflow", "social", "temporal/sx-mathoverflow.txt.gz", 506_000);

        private final String title;
        private final String kind;
        private final String file;
        private final int edges;

        Data(String title, String kind, String file, int edges) {
            this.title = title;
            this.kind = kind;
            this.file = file;
            this.edges = edges;
        }

        /** The approximate number of edges, so that rows can be planned without reading the graph. */
        int edges() {
            return edges;
        }

        /** Whether the graph must be read as undirected, because its file lists each edge in one direction only. */
        private boolean needsUndirected() {
            return this == EPINIONS;
        }

        /** Whether the file's third column must be ignored, because it is a time and not a weight. */
        private boolean needsNoWeights() {
            return this == MATHOVERFLOW;
        }

        /** The name with the kind of graph, for readers who do not know it. */
        public String described() {
            return title + " (" + kind + ")";
        }

        public String key() {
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
        ReadOptions options = ReadOptions.builder()
                .undirected(graph.needsUndirected())
                .unweighted(graph.needsNoWeights())
                .build();
        return GraphFiles.read(fileOf(graph), options);
    }

    private Path fileOf(Data graph) {
        return data.resolve(graph.file);
    }

    /** The file and the flags with which the command reads the same real graph. */
    List<String> argumentsToRead(Data graph) {
        List<String> arguments = new ArrayList<>(List.of(fileOf(graph).toString()));
        if (graph.needsUndirected()) {
            arguments.add("--undirected");
        }
        if (graph.needsNoWeights()) {
            arguments.add("--no-weights");
        }
        return arguments;
    }

    /** The same, except that a tiny run writes its generated graph to the given file. */
    List<String> argumentsToRead(Data graph, TemporaryFile generated) {
        if (size != Size.TINY) {
            return argumentsToRead(graph);
        }
        GraphFiles.write(read(graph), generated.path());
        return List.of(generated.path().toString());
    }

    int batchSize(int full) {
        return size == Size.TINY ? Math.min(full, 100) : full;
    }

    /** Returns the number of vertices for a generated graph, which is capped in a tiny run. */
    int vertices(int full) {
        return size == Size.TINY ? Math.min(full, TINY_VERTICES) : full;
    }

    /** Scales a number of repetitions down for a quick or tiny run. */
    int count(int full) {
        return Math.max(1, full / (size == Size.FULL ? 1 : size == Size.QUICK ? 4 : 50));
    }

    /** Draws a stream, and returns one list of batches for each turn. */
    List<List<UpdateBatch>> stream(UpdateGenerator generator, int batchSize, int batchesPerTurn) {
        int length = count(batchesPerTurn);
        List<UpdateBatch> batches = Streams.draw(generator.seed(SEED), batchSize(batchSize), length * turns);
        return IntStream.range(0, turns)
                .mapToObj(turn -> batches.subList(turn * length, (turn + 1) * length))
                .toList();
    }
}
