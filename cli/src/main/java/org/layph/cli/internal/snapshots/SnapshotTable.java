package org.layph.cli.internal.snapshots;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.snapshots.SnapshotResult;

/** One row for each vertex: its history under the first query, then under the next. */
record SnapshotTable(List<SnapshotResult> results, List<VertexId> sources, List<Integer> numbers) {
    /** The first query's last snapshot chooses and orders the best rows. */
    void write(OutputOptions options, boolean changedOnly, Terminal terminal) {
        SnapshotResult first = results.get(0);
        List<VertexId> all =
                options.top().isPresent() ? first.top(first.snapshots() - 1, Integer.MAX_VALUE) : first.vertices();
        Set<VertexId> changed = new HashSet<>();
        if (changedOnly) {
            results.forEach(result -> changed.addAll(result.changedVertices()));
        }
        Stream<VertexId> rows = all.stream()
                .filter(vertex -> !changedOnly || changed.contains(vertex))
                .limit(options.top().orElse(all.size()));
        options.write(header(), terminal, writer -> rows.forEachOrdered(vertex -> write(writer, vertex)));
    }

    private List<String> header() {
        List<String> header = new ArrayList<>(List.of("vertex"));
        for (int query = 0; query < results.size(); query++) {
            String stem = results.size() == 1 ? "snapshot_" : "source_" + sources.get(query) + "_snapshot_";
            numbers.forEach(number -> header.add(stem + number));
        }
        return header;
    }

    private void write(ResultWriter writer, VertexId vertex) {
        writer.id(vertex);
        for (SnapshotResult result : results) {
            for (double value : result.history(vertex)) {
                result.label(value).ifPresentOrElse(writer::id, () -> writer.number(value));
            }
        }
        writer.endRow();
    }
}
