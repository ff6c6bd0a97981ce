package org.layph.cli.internal.output;

import java.util.List;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.program.RoundProgram;

/** The values of some queries side by side, one row for each vertex. */
public record ResultTable(List<Query> queries, List<VertexId> sources) {
    /** Writes a value, or the vertex that it stands for. */
    static void cell(ResultWriter writer, Query query, double value) {
        if (query.program().valuesAreLabels() && !Double.isNaN(value)) {
            query.label(value).ifPresentOrElse(writer::id, () -> writer.number(value));
        } else {
            writer.number(value);
        }
    }

    static boolean hasVectors(Query query) {
        return query.program() instanceof RoundProgram;
    }

    ColumnTitles titles() {
        return new ColumnTitles(queries.size(), sources);
    }

    /** The first query chooses and orders the best rows. */
    public void write(OutputOptions options, Terminal terminal) {
        Query first = queries.get(0);
        List<VertexValue> rows = options.top().map(first::top).orElseGet(first::values);
        int[] widths = queries.stream().mapToInt(query -> width(query, rows)).toArray();
        options.write(
                titles().ofResult(query -> widths[query]),
                terminal,
                writer -> rows.forEach(row -> write(writer, row, widths)));
    }

    private void write(ResultWriter writer, VertexValue row, int[] widths) {
        writer.id(row.vertex());
        for (int position = 0; position < widths.length; position++) {
            Query query = queries.get(position);
            if (widths[position] == 1) {
                cell(writer, query, position == 0 ? row.value() : query.value(row.vertex()));
            } else {
                cells(writer, query, query.vector(row.vertex()), widths[position]);
            }
        }
        writer.endRow();
    }

    /** A shorter vector is filled up with NaN, so that later columns keep their places. */
    static void cells(ResultWriter writer, Query query, double[] vector, int width) {
        for (int component = 0; component < width; component++) {
            cell(writer, query, component < vector.length ? vector[component] : Double.NaN);
        }
    }

    static int width(Query query, List<VertexValue> rows) {
        return hasVectors(query)
                ? rows.stream()
                        .mapToInt(row -> query.vector(row.vertex()).length)
                        .max()
                        .orElse(1)
                : 1;
    }
}
