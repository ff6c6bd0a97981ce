package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads an adjacency matrix: a cell that is not zero is an edge from its row to its column. Without labels, vertices count from 0. */
final class MatrixReader {
    private final Lines lines;
    private final Fields fields;
    private final MatrixShape shape;
    private final List<VertexId> rowIds = new ArrayList<>();
    private final List<VertexId> columnIds = new ArrayList<>();

    /** The row and the column of each edge. They become vertices only at the end, when the matrix is known to be square or not. */
    private final IntArrayList cells = new IntArrayList();

    private final DoubleArrayList weights = new DoubleArrayList();
    private int rows;

    private MatrixReader(Lines lines) {
        this.lines = lines;
        fields = new Fields(lines);
        shape = new MatrixShape(lines);
    }

    static void read(Lines lines, Assembly graph) {
        MatrixReader reader = new MatrixReader(lines);
        boolean header = reader.shape.hasColumnLabels();
        while (lines.nextContent("#%`")) {
            if (reader.fields.split(reader.shape.delimiter()) > 0 && Delimiters.announced(lines.text()) == 0) {
                if (header) {
                    reader.columnLabels();
                } else {
                    reader.row();
                }
                header = false;
            }
        }
        reader.finish(graph);
    }

    private void columnLabels() {
        if (fields.count() < shape.width()) {
            throw lines.error(
                    "the matrix has " + shape.width() + " columns, and " + fields.count() + " labels for them");
        }
        IntStream.range(fields.count() - shape.width(), fields.count())
                .mapToObj(fields::id)
                .forEach(columnIds::add);
    }

    private void row() {
        int first = shape.hasRowLabels() ? 1 : 0;
        int found = fields.count() - first;
        if (found > shape.width() || (found < shape.width() && shape.delimiter() == Fields.BLANKS)) {
            throw lines.error("the row has " + found + " cells, and the matrix has " + shape.width() + " columns");
        }
        if (shape.hasRowLabels()) {
            rowIds.add(fields.id(0));
        }
        for (int field = first; field < fields.count(); field++) {
            boolean none = (fields.isInteger(field) && !fields.isDeclaredMissing(field))
                    ? fields.number(field, "a cell") == 0
                    : shape.isNoEdge(fields.rough(field));
            if (!none) {
                boolean isTrue = fields.rough(field).equalsIgnoreCase("true");
                double weight = isTrue ? 1 : fields.number(field, "a cell");
                weights.add(lines.settings().unweighted() ? 1 : Fields.accepted(lines, weight));
                cells.add(rows);
                cells.add(field - first);
            }
        }
        rows++;
    }

    private void finish(Assembly graph) {
        int width = shape.width();
        if (rows != width && lines.settings().format() == null) {
            throw lines.error("the matrix has " + rows + " rows and " + width
                    + " columns; it is truncated, or needs --format matrix to be read as two kinds of vertex");
        }
        if (Set.copyOf(rowIds).size() < rowIds.size() || Set.copyOf(columnIds).size() < columnIds.size()) {
            throw lines.error(0, "two rows or two columns have the same label");
        }
        boolean shared = rows == width && (rowIds.isEmpty() || columnIds.isEmpty());
        boolean apart = !shared && (rows != width || !Set.copyOf(rowIds).equals(Set.copyOf(columnIds)));
        List<VertexId> sources =
                !rowIds.isEmpty() ? rowIds : shared && !columnIds.isEmpty() ? columnIds : numbers(0, rows);
        List<VertexId> targets = !columnIds.isEmpty() ? columnIds : shared ? sources : numbers(rows, width);
        sources.forEach(graph.draft()::vertex);
        targets.forEach(graph.draft()::vertex);
        for (int edge = 0; edge < weights.size(); edge++) {
            int row = cells.getInt(2 * edge);
            graph.edge(sources.get(row), targets.get(cells.getInt(2 * edge + 1)), weights.getDouble(edge));
        }
        lines.notice(
                "matrix",
                0,
                "each cell but 0 is an edge from its row to its column"
                        + (rowIds.isEmpty() && columnIds.isEmpty() ? ", and vertices count from 0" : "")
                        + (!apart
                                ? ""
                                : columnIds.isEmpty()
                                        ? "; column j became vertex " + rows + " + j"
                                        : "; the rows and the columns have different labels"));
    }

    private static List<VertexId> numbers(long first, int count) {
        return LongStream.range(first, first + count).mapToObj(VertexId::of).toList();
    }
}
