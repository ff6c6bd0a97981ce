package org.layph.cli.internal.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.layph.PathLink;
import org.layph.Query;
import org.layph.VertexValue;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.core.internal.plan.Derivations;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.program.RoundProgram;

/** The values of some queries side by side, one row for each vertex. Then come the sources of {@code --nearest}, and last the parents. */
public record ResultTable(List<Query> queries, List<VertexId> sources, boolean parents) {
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

    public static boolean hasSourceColumn(Program program) {
        return !Derivations.nearestSources(program).isEmpty();
    }

    /** A query's parents and sources if the table shows either, and otherwise none. */
    public List<PathLink> linksOf(Query query) {
        try {
            return parents || hasSourceColumn(query.program()) ? query.parents() : List.of();
        } catch (UnsupportedOperationException leftItsProof) {
            throw new FailureException(String.valueOf(leftItsProof.getMessage()), leftItsProof);
        }
    }

    /** A column of vertices, from links that are in the order of the ids. */
    private record LinkColumn(String title, List<PathLink> links, Function<PathLink, Optional<VertexId>> cell) {
        /** The row's number is the link's too, unless only the best rows are written. */
        void write(ResultWriter writer, VertexId vertex, int row) {
            PathLink link = links.get(row);
            if (!link.vertex().equals(vertex)) {
                PathLink key = new PathLink(vertex, Optional.empty(), Optional.empty());
                link = links.get(Collections.binarySearch(links, key, Comparator.comparing(PathLink::vertex)));
            }
            cell.apply(link).ifPresentOrElse(writer::id, writer::empty);
        }
    }

    private List<LinkColumn> linkColumns() {
        List<LinkColumn> ofSources = new ArrayList<>();
        List<LinkColumn> ofParents = new ArrayList<>();
        for (int query = 0; query < queries.size(); query++) {
            List<PathLink> links = linksOf(queries.get(query));
            if (hasSourceColumn(queries.get(query).program())) {
                ofSources.add(new LinkColumn(titles().of("source", query), links, PathLink::source));
            }
            if (parents) {
                ofParents.add(new LinkColumn(titles().of("parent", query), links, PathLink::parent));
            }
        }
        ofSources.addAll(ofParents);
        return ofSources;
    }

    /** The first query chooses and orders the best rows. */
    public void write(OutputOptions options, Terminal terminal) {
        Query first = queries.get(0);
        List<VertexValue> rows = options.top().map(first::top).orElseGet(first::values);
        int[] widths = queries.stream().mapToInt(query -> width(query, rows)).toArray();
        List<LinkColumn> linkColumns = linkColumns();
        List<String> header = new ArrayList<>(titles().ofResult(query -> widths[query]));
        linkColumns.forEach(column -> header.add(column.title()));
        options.write(header, terminal, writer -> {
            for (int position = 0; position < rows.size(); position++) {
                VertexValue row = rows.get(position);
                writeValues(writer, row, widths);
                for (LinkColumn column : linkColumns) {
                    column.write(writer, row.vertex(), position);
                }
                writer.endRow();
            }
        });
    }

    private void writeValues(ResultWriter writer, VertexValue row, int[] widths) {
        writer.id(row.vertex());
        for (int position = 0; position < widths.length; position++) {
            Query query = queries.get(position);
            if (widths[position] == 1) {
                cell(writer, query, position == 0 ? row.value() : query.value(row.vertex()));
            } else {
                cells(writer, query, query.vector(row.vertex()), widths[position]);
            }
        }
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
