package org.layph.formats.internal.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.MissingWords;

/** The first rows of a table of numbers, which tell whether it is an adjacency matrix and where its labels are. */
final class MatrixShape {
    private static final int ROWS = 40;
    private static final int MOST_TITLES = 10;

    /** An edge list has at most a source, a target, a weight and a time, unless it has a header. */
    private static final int WIDEST_EDGE_LIST = 4;

    /** From this width on, a table of mostly zeros is a matrix even if only its top has been seen. */
    private static final int WIDE = 20;

    private static final Pattern NO_EDGE = Pattern.compile("(?i)|[-+]?0*[.,]?0*(e[-+]?\\d+)?|\\+?inf(inity)?|∞|false");

    private final Lines lines;
    private final char delimiter;
    private final List<List<String>> rows = new ArrayList<>();
    private boolean whole;
    private final boolean hasColumnLabels;
    private final boolean hasRowLabels;
    private final int width;

    /** Leaves the rows to be read again. */
    MatrixShape(Lines lines) {
        this.lines = lines;
        delimiter = Delimiters.detect(lines);
        Fields fields = new Fields(lines);
        lines.mark();
        while (rows.size() < ROWS && lines.bytesSinceMark() < 1 << 22 && !whole) {
            whole = !lines.nextContent("#%`");
            if (!whole && fields.splitLoosely(delimiter) > 0 && Delimiters.announced(lines.text()) == 0) {
                rows.add(fields.roughAll());
            }
        }
        lines.reset();
        List<String> top = rows.isEmpty() ? List.of("0") : rows.get(0);
        int widest = rows.stream().skip(1).mapToInt(List::size).max().orElse(0);
        boolean numbered = top.size() > WIDEST_EDGE_LIST
                && (ColumnNames.countsFrom(0, top) || ColumnNames.countsFrom(1, top))
                && (!whole || rows.size() == top.size() + 1);
        boolean titled = numbered
                || top.get(0).isEmpty()
                || top.stream().anyMatch(cell -> !isCell(cell))
                || (widest == top.size() + 1 && rows.stream().skip(1).allMatch(row -> row.size() == widest));
        hasColumnLabels = lines.settings().saysHeader()
                || (titled
                        && !lines.settings().saysNoHeader()
                        && !(rows.size() > 1
                                && !isCell(top.get(0))
                                && !top.get(0).isEmpty()
                                && top.stream().skip(1).allMatch(this::isCell)
                                && !isCell(rows.get(1).get(0))));
        List<List<String>> body = body();
        hasRowLabels = (hasColumnLabels
                        && (top.get(0).isEmpty()
                                || widest == top.size() + 1
                                || (rows.size() > 1
                                        && top.size() > 1
                                        && !isCell(top.get(0))
                                        && rows.get(1).get(0).equals(top.get(1)))))
                || body.stream().anyMatch(row -> !isCell(row.get(0)));
        width = Math.max(widest, top.size()) - (hasRowLabels ? 1 : 0);
    }

    char delimiter() {
        return delimiter;
    }

    boolean hasColumnLabels() {
        return hasColumnLabels;
    }

    boolean hasRowLabels() {
        return hasRowLabels;
    }

    /** The number of cells in a row, without its label. */
    int width() {
        return width;
    }

    /** Whether a cell stands for no edge: it is zero, infinite, empty or missing. */
    boolean isNoEdge(String cell) {
        return NO_EDGE.matcher(cell).matches() || MissingWords.mayMeanMissing(lines.settings(), cell);
    }

    private boolean isCell(String text) {
        return Decimals.isNumber(text) || isNoEdge(text) || text.equalsIgnoreCase("true");
    }

    private List<List<String>> body() {
        return rows.subList(hasColumnLabels && !rows.isEmpty() ? 1 : 0, rows.size());
    }

    private String cell(int row, int column) {
        List<String> cells = body().get(row);
        int field = column + (hasRowLabels ? 1 : 0);
        return field < cells.size() ? cells.get(field) : "";
    }

    private boolean allCells(int columns, BiPredicate<Integer, Integer> test) {
        return IntStream.range(0, body().size())
                .allMatch(
                        row -> IntStream.range(0, Math.min(columns, width)).allMatch(column -> test.test(row, column)));
    }

    /**
     * Whether the table is clearly a matrix.
     *
     * @throws InputFault if it could be a matrix or an edge list
     */
    boolean isMatrix() {
        boolean clear = isClearlyMatrix();
        if (!clear && IntStream.range(0, Math.min(MOST_TITLES, rows.size())).anyMatch(this::labelsRowsBelow)) {
            throw lines.error(
                    0,
                    "this looks like an adjacency matrix with titles, extra columns or cells that are no numbers; remove those, or say --format edge-list");
        }
        return clear;
    }

    /** Whether a row of words comes back as the labels of the rows of numbers below it. */
    private boolean labelsRowsBelow(int row) {
        Set<String> words =
                rows.get(row).stream().filter(cell -> !cell.isEmpty()).collect(Collectors.toSet());
        long labelled = rows.stream()
                .skip(row + 1L)
                .filter(below -> below.stream().filter(this::isCell).count() >= words.size() - 2
                        && below.stream().filter(words::contains).count() == 1)
                .flatMap(below -> below.stream().filter(words::contains))
                .distinct()
                .count();
        return words.stream().noneMatch(Decimals::isNumber)
                && labelled >= 3
                && labelled >= Math.min(words.size() - 2, rows.size() - row - 1);
    }

    private boolean isClearlyMatrix() {
        int height = body().size();
        if (height < 2
                || width < 2
                || !allCells(ROWS, (row, column) -> isCell(cell(row, column)))
                || (hasColumnLabels && namesEnds())) {
            return false;
        }
        boolean square = whole ? height == width : width >= height;
        if (hasColumnLabels && hasRowLabels) {
            return isLabelledMatrix(square);
        }
        if (!hasColumnLabels
                && body().stream().anyMatch(row -> row.size() != rows.get(0).size())) {
            return false;
        }
        boolean binary = allCells(
                ROWS,
                (row, column) ->
                        isNoEdge(cell(row, column)) || cell(row, column).matches("(?i)1(\\.0*(e\\+0+)?)?|true"));
        if (!square || width == 2) {
            return width > WIDEST_EDGE_LIST && binary && refuse();
        }
        int block = Math.min(height, width);
        boolean emptyDiagonal = IntStream.range(0, block).allMatch(vertex -> isNoEdge(cell(vertex, vertex)));
        boolean symmetric = allCells(block, (row, column) -> cell(row, column).equals(cell(column, row)));
        boolean likeIds = allCells(2, (row, column) -> cell(row, column).matches("\\d+(\\.0*)?|\\d\\.\\d+[eE]\\+\\d+"));
        if (width <= WIDEST_EDGE_LIST) {
            boolean evidence = emptyDiagonal || binary || (symmetric && !hasColumnLabels);
            return evidence && (!likeIds || (hasColumnLabels && emptyDiagonal && binary) || refuse());
        }
        return emptyDiagonal
                || symmetric
                || binary
                || (!likeIds && !hasColumnLabels)
                || (!hasColumnLabels && (whole || width > WIDE) && refuse());
    }

    /** R calls the columns of a matrix V1, V2 and so on, which also look like the names of two ends. */
    private boolean namesEnds() {
        return new ColumnNames(rows.get(0)).namesBothEnds()
                && body().stream().noneMatch(row -> rows.get(0).contains(row.get(0)) && !Decimals.isNumber(row.get(0)))
                && !rows.get(0).contains("V3");
    }

    /** pandas numbers the rows and columns of any table from 0, so such labels alone prove nothing. */
    private boolean isLabelledMatrix(boolean square) {
        List<String> top = rows.get(0);
        List<String> columns = top.subList(Math.max(0, top.size() - width), top.size());
        List<String> labels = body().stream().map(row -> row.get(0)).toList();
        boolean same =
                square && Set.copyOf(labels).size() == labels.size() && new HashSet<>(columns).containsAll(labels);
        boolean numberedByPandas = ColumnNames.countsFrom(0, columns);
        if (same) {
            return !numberedByPandas || width > WIDEST_EDGE_LIST || (width > 2 && refuse());
        }
        boolean numberedRows = labels.stream().allMatch(Decimals::isNumber);
        return top.get(0).isEmpty() && (!numberedRows || width > WIDEST_EDGE_LIST) && refuse();
    }

    private boolean refuse() {
        throw lines.error(
                0, "this could be an adjacency matrix or an edge list; say --format matrix, or --format edge-list");
    }
}
