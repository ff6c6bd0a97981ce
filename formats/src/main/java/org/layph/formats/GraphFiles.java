package org.layph.formats;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.internal.NumberRows;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.SeedRows;
import org.layph.formats.internal.WeightUse;
import org.layph.formats.internal.graph.GraphLoader;
import org.layph.formats.internal.output.EdgeListWriter;
import org.layph.formats.internal.output.OutputFile;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/**
 * Reads and writes graphs. The format, compression, encoding and columns are told from the content.
 *
 * <p>Every reading method throws {@link BadInputException} for a file that is missing, unreadable or malformed, and
 * {@link CancellationException} if the thread is interrupted.
 */
public final class GraphFiles {
    private GraphFiles() {}

    /** Reads a graph with the default options. */
    public static Graph read(Path file) {
        return read(file, ReadOptions.DEFAULT);
    }

    /**
     * Reads a graph.
     *
     * @throws HeapTooSmallException if it will not fit
     */
    public static Graph read(Path file, ReadOptions options) {
        return Faults.restated(() -> GraphLoader.load(file, options.settings()).graph());
    }

    /**
     * Reads a graph from a stream, which stays open.
     *
     * @param name what messages call the stream
     * @throws HeapTooSmallException if it will not fit
     */
    public static Graph read(InputStream stream, String name, ReadOptions options) {
        return Faults.restated(
                () -> GraphLoader.load(stream, name, options.settings()).graph());
    }

    /**
     * Reads a graph, and tells how. Unless the options say what the weights are for, several possible weights are no error
     * here: the report names them.
     *
     * @throws HeapTooSmallException if it will not fit
     */
    public static ReadReport inspect(Path file, ReadOptions options) {
        return new ReadReport(Faults.restated(() -> GraphLoader.load(file, forInspecting(options))));
    }

    /** As {@link #inspect(Path, ReadOptions)}, from a stream, which stays open and which messages call by this name. */
    public static ReadReport inspect(InputStream stream, String name, ReadOptions options) {
        return new ReadReport(Faults.restated(() -> GraphLoader.load(stream, name, forInspecting(options))));
    }

    private static ReadSettings forInspecting(ReadOptions options) {
        ReadSettings settings = options.settings();
        return settings.rules().weightUse() == WeightUse.UNKNOWN ? settings.withWeightUse(WeightUse.NONE) : settings;
    }

    /**
     * Sets features from rows of {@code id x1 x2 ...}, all or none. A last column of class labels that are not numbers is
     * ignored. Vertices that the graph lacks are added.
     *
     * @return the number of features of each vertex
     * @throws IllegalStateException if an engine owns the graph
     */
    public static int readFeatures(Graph graph, Path file, ReadOptions options) {
        return Faults.restated(() -> NumberRows.readFeatures(graph, file, options.settings()));
    }

    /**
     * Reads the seeds of a personalized PageRank from rows of {@code vertex [weight]}, where a missing weight is 1. A
     * negative weight, a repeated vertex and a file without a positive weight are errors. The graph only helps to tell
     * names from headers and comments: it is not changed, and need not have the seeds.
     */
    public static Map<VertexId, Double> readSeeds(Graph graph, Path file, ReadOptions options) {
        return Faults.restated(() -> SeedRows.read(graph, file, options.settings()));
    }

    /** Reads rows of numbers, all of one length; there is at least one. */
    public static double[][] readMatrix(Path file, ReadOptions options) {
        return Faults.restated(() -> NumberRows.readMatrix(file, options.settings()));
    }

    /**
     * Writes an edge list that reads back as the same graph, without its features. The file appears whole or not at all,
     * and is compressed if its name ends in {@code .gz}.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static void write(Graph graph, Path file) {
        OutputFile.write(file, stream -> write(graph, stream));
    }

    /** As {@link #write(Graph, Path)}, to a stream, which stays open. */
    public static void write(Graph graph, OutputStream stream) {
        EdgeListWriter.write(GraphStore.readable(graph), stream);
    }
}
