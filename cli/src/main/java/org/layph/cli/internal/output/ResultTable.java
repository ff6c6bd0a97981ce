package org.layph.cli.internal.output;

import it.unimi.dsi.fastutil.doubles.Double2ObjectMap;
import it.unimi.dsi.fastutil.doubles.Double2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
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

    public void write(OutputOptions options, Terminal terminal) {
        Rows rows = new Rows(this, options.top());
        options.write(rows.header(), terminal, rows::write);
    }

    /** The rows, which the first query chooses and orders. All that they show of that query is copied, so those of a table with one query may be written after the next batch. */
    public static final class Rows {
        private final ResultTable table;
        private final List<VertexValue> rows;
        private final int[] widths;
        private final List<LinkColumn> linkColumns;
        private final List<double[]> vectors;
        private final Double2ObjectMap<VertexId> labels = new Double2ObjectOpenHashMap<>();

        public Rows(ResultTable table, Optional<Integer> top) {
            this.table = table;
            Query first = table.queries.get(0);
            rows = top.map(first::top).orElseGet(first::values);
            widths =
                    table.queries.stream().mapToInt(query -> width(query, rows)).toArray();
            linkColumns = table.linkColumns();
            vectors = widths[0] == 1
                    ? List.of()
                    : rows.stream().map(row -> first.vector(row.vertex())).toList();
            if (first.program().valuesAreLabels()) {
                IntStream.range(0, rows.size())
                        .mapToObj(this::firstValue)
                        .flatMapToDouble(Arrays::stream)
                        .filter(value -> !labels.containsKey(value))
                        .forEach(value -> first.label(value).ifPresent(id -> labels.put(value, id)));
            }
        }

        private double[] firstValue(int row) {
            return vectors.isEmpty() ? new double[] {rows.get(row).value()} : vectors.get(row);
        }

        public List<String> header() {
            List<String> header = new ArrayList<>(table.titles().ofResult(query -> widths[query]));
            linkColumns.forEach(column -> header.add(column.title()));
            return header;
        }

        public void write(ResultWriter writer) {
            for (int row = 0; row < rows.size(); row++) {
                VertexId vertex = rows.get(row).vertex();
                writer.id(vertex);
                writeFirst(writer, firstValue(row));
                for (int position = 1; position < widths.length; position++) {
                    Query query = table.queries.get(position);
                    cells(writer, query, query.vector(vertex), widths[position]);
                }
                for (LinkColumn column : linkColumns) {
                    column.write(writer, vertex, row);
                }
                writer.endRow();
            }
        }

        private void writeFirst(ResultWriter writer, double[] vector) {
            for (int component = 0; component < widths[0]; component++) {
                double value = component < vector.length ? vector[component] : Double.NaN;
                VertexId label = labels.get(value);
                if (label == null) {
                    writer.number(value);
                } else {
                    writer.id(label);
                }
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
