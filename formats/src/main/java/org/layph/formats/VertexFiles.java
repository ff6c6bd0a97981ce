package org.layph.formats;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.layph.formats.internal.VertexRows;
import org.layph.formats.internal.text.Input;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/**
 * Reads lists of vertices, and of pairs of vertices, from a table in any of the forms that a table of edges may have. A header is
 * recognised by names such as {@code from}, {@code to} and {@code id}, and further columns are passed over with a notice.
 */
public final class VertexFiles {
    private VertexFiles() {}

    /**
     * Returns the vertices of all rows, one row after the other.
     *
     * @param perRow 1 for a list, or 2 for pairs
     * @throws BadInputException if the file cannot be read, or names a vertex that the graph does not have
     */
    public static List<VertexId> read(Path file, int perRow, Graph graph, ReadOptions options) {
        return read(() -> Input.open(file), perRow, graph, options);
    }

    /** As {@link #read(Path, int, Graph, ReadOptions)}, from a stream that it leaves open. Messages call it by the name. */
    public static List<VertexId> read(InputStream stream, String name, int perRow, Graph graph, ReadOptions options) {
        return read(() -> Input.of(stream, name), perRow, graph, options);
    }

    private static List<VertexId> read(Supplier<Input> source, int perRow, Graph graph, ReadOptions options) {
        if (perRow != 1 && perRow != 2) {
            throw new IllegalArgumentException("a row has 1 or 2 vertices, not " + perRow);
        }
        return Faults.restated(() -> {
            try (Input input = source.get()) {
                return VertexRows.read(input, perRow, graph, options.settings());
            }
        });
    }
}
