package org.layph.cli.internal.route;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.ReadOptions;
import org.layph.formats.VertexFiles;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import picocli.CommandLine.Option;

/** The pairs of vertices to answer. */
final class PairOptions {
    @Option(names = "--pairs", paramLabel = "FILE", description = "Lines of 'from to'; - is standard input.")
    private @Nullable Path pairs;

    @Option(names = "--from", paramLabel = "FILE", description = "With --to: all pairs of two lists of vertices.")
    private @Nullable Path from;

    @Option(names = "--to", paramLabel = "FILE", description = "The second list.")
    private @Nullable Path to;

    @Option(names = "--paths", description = "Add a column with the vertices of the path, separated by spaces.")
    private boolean paths;

    /** Refuses a mistyped name now, and not after a long load. */
    void check() {
        UsageException.require(
                pairs != null || from != null || to != null,
                "name the pairs with --pairs FILE, or with --from FILE and --to FILE");
        UsageException.require(pairs == null || (from == null && to == null), "--pairs contradicts --from and --to");
        UsageException.require(
                (from == null) == (to == null), from == null ? "--to needs --from" : "--from needs --to");
        Stream.of(pairs, from, to)
                .filter(Objects::nonNull)
                .forEach(file -> UsageException.require(
                        Terminal.isStandard(file) || Files.exists(file), file + ": no such file"));
    }

    boolean wantsPaths() {
        return paths;
    }

    /** Reads the pairs, whose vertices must all be in the graph. */
    Pairs read(Graph graph, ReadOptions options, Terminal terminal) {
        if (pairs != null) {
            return new Pairs.Listed(read(pairs, 2, graph, options, terminal));
        }
        return new Pairs.All(
                read(requireNonNull(from), 1, graph, options, terminal),
                read(requireNonNull(to), 1, graph, options, terminal));
    }

    private static List<VertexId> read(Path file, int perRow, Graph graph, ReadOptions options, Terminal terminal) {
        return Terminal.isStandard(file)
                ? VertexFiles.read(terminal.in(), "standard input", perRow, graph, options)
                : VertexFiles.read(file, perRow, graph, options);
    }
}
