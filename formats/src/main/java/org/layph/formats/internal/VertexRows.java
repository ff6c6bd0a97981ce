package org.layph.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Reads rows of one or two vertices of a graph. The graph settles what a table of edges must guess: which lines are titles or comments. */
public final class VertexRows {
    private static final int MOST_TITLES = 10;

    private final Lines lines;
    private final Fields fields;
    private final char delimiter;
    private final Graph graph;
    private final int[] columns;
    private final List<VertexId> vertices = new ArrayList<>();
    private int titles;

    /** The number of columns in the first row or the header, or 0 before it. */
    private int width;

    private VertexRows(Lines lines, int perRow, Graph graph) {
        this.lines = lines;
        this.graph = graph;
        fields = new Fields(lines);
        fields.takeMissingWordsForNames();
        delimiter = Delimiters.detect(lines);
        columns = IntStream.range(0, perRow).toArray();
    }

    public static List<VertexId> read(Input input, int perRow, Graph graph, ReadSettings settings) {
        return new VertexRows(
                        Tables.open(input.unpack(Input.Content.VERTICES), settings, Input.Content.VERTICES),
                        perRow,
                        graph)
                .readAll();
    }

    private List<VertexId> readAll() {
        while (lines.next()) {
            try {
                if (isRow() && !readWholeLine() && (width > 0 || isFirstRow())) {
                    readRow();
                }
            } catch (InputFault bad) {
                lines.skipBadRow(bad);
            }
        }
        lines.reportBadRows(!vertices.isEmpty());
        if (vertices.isEmpty() && titles > 0) {
            throw lines.error(0, "no row names a vertex of the graph, whose ids are all numbers");
        } else if (vertices.isEmpty()) {
            lines.notice("empty", 0, "the file has no " + (columns.length == 2 ? "pairs" : "vertices"));
        }
        return vertices;
    }

    /** In a list, a name with blanks or commas needs no quotes. Returns whether the line was such a name. */
    private boolean readWholeLine() {
        Optional<VertexId> whole =
                columns.length == 1 && width <= 1 ? wholeLine(lines, fields, graph) : Optional.empty();
        if (whole.isPresent()) {
            width = 1;
            vertices.add(whole.get());
        }
        return whole.isPresent();
    }

    /** The vertex that a line of several fields names as a whole, if the graph has it. */
    static Optional<VertexId> wholeLine(Lines lines, Fields fields, Graph graph) {
        return fields.count() < 2
                ? Optional.empty()
                : Optional.of(VertexId.of(
                                Fields.name(lines, lines.start(), lines.end()).strip()))
                        .filter(graph::contains);
    }

    private boolean isRow() {
        boolean comment = lines.isComment("#%`") && !(fields.splitLoosely(delimiter) > 0 && isVertex(0));
        return !comment && Delimiters.announced(lines.text()) == 0 && fields.split(delimiter) > 0;
    }

    private boolean isVertex(int column) {
        return !fields.isEmpty(column) && graph.contains(VertexId.of(fields.text(column)));
    }

    /** Takes a header or a title, or else returns true. */
    private boolean isFirstRow() {
        ColumnNames names = new ColumnNames(fields.roughAll());
        boolean words = IntStream.range(0, fields.count()).noneMatch(this::isVertex);
        int[] named = IntStream.of(names.source(), names.target(), columns.length == 2 ? -1 : names.vertex())
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
        if (words && named.length > columns.length) {
            throw lines.error("both the columns " + Lines.quote(fields.rough(named[0])) + " and "
                            + Lines.quote(fields.rough(named[1])) + " may hold the list; keep only one")
                    .needingDecision();
        }
        if (words && named.length == columns.length) {
            System.arraycopy(named, 0, columns, 0, columns.length);
            width = fields.count();
            return false;
        }
        if (words
                && titles < MOST_TITLES
                && fields.roughAll().stream().noneMatch(Decimals::isNumber)
                && hasOnlyNumbers()) {
            titles++;
            lines.notice("title", lines.number(), Lines.quote(lines.text()) + " was taken for a title or header");
            return false;
        }
        if (words && fields.roughAll().stream().noneMatch(Decimals::isNumber)) {
            throw lines.error(unknown(fields.text(0)) + ", and a header would have "
                    + (columns.length == 2 ? "the columns 'from' and 'to'" : "the column 'id'"));
        }
        width = fields.count();
        if (width > columns.length) {
            lines.notice("columns", lines.number(), "the columns after column " + columns.length + " were passed over");
        }
        return true;
    }

    /** Names sort after numbers. Among names, a row of unknown words may be a mistyped one, and must not be passed over. */
    private boolean hasOnlyNumbers() {
        List<VertexId> all = graph.vertices();
        return !all.isEmpty() && all.get(all.size() - 1).isNumber();
    }

    private void readRow() {
        if (fields.count() > width || Arrays.stream(columns).anyMatch(fields::isEmpty)) {
            throw lines.error("expected " + (columns.length == 2 ? "two vertices" : "one vertex") + ", but found "
                    + Lines.quote(lines.text()));
        }
        VertexId first = known(columns[0]);
        vertices.addAll(columns.length == 2 ? List.of(first, known(columns[1])) : List.of(first));
    }

    private VertexId known(int column) {
        VertexId id = fields.id(column);
        if (!graph.contains(id)) {
            throw lines.error(unknown(id.toString()));
        }
        return id;
    }

    private static String unknown(String vertex) {
        return "the graph has no vertex " + Lines.quote(vertex);
    }
}
