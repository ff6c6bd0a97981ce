package org.layph.formats.internal.table;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.MissingWords;
import org.layph.formats.internal.text.Times;

/** The first rows of a table, divided into titles, a header and data. Reading it leaves the rows to be read again. */
final class TableSample {
    private static final int ROWS = 500;
    private static final int BYTES = 1 << 20;
    private static final int MOST_TITLES = 20;

    private final Lines lines;
    private final List<List<String>> rows = new ArrayList<>();
    private final LongArrayList lineNumbers = new LongArrayList();
    private ColumnNames header = new ColumnNames(List.of());
    private final List<String> dictionaries = new ArrayList<>();
    private final BitSet quotedFirstCells = new BitSet();
    private int firstData;
    private final int width;

    TableSample(Lines lines, Fields fields, char delimiter, Preamble preamble) {
        this.lines = lines;
        lines.mark();
        while (rows.size() < ROWS && lines.bytesSinceMark() < BYTES && lines.next()) {
            if (lines.text().startsWith(Preamble.VERTEX)) {
                fields.split(Fields.BLANKS);
            } else if (!EdgeTable.isComment(lines)
                    && Delimiters.announced(lines.text()) == 0
                    && fields.split(delimiter) > 0) {
                if (fields.count() > EdgeTable.MOST_COLUMNS) {
                    throw lines.error("the row has more than " + EdgeTable.MOST_COLUMNS + " columns");
                }
                quotedFirstCells.set(rows.size(), fields.isQuoted(0));
                if (EdgeTable.hasDictionary(fields)) {
                    dictionaries.add(EdgeTable.dictionary(lines, fields));
                }
                rows.add(
                        EdgeTable.hasDictionary(fields)
                                ? List.of(fields.rough(0), fields.rough(1), "{")
                                : fields.roughAll());
                lineNumbers.add(lines.number());
            }
        }
        lines.reset();
        if (!lines.settings().saysNoHeader() && !findNamedHeader() && !takeHeaderFrom(preamble, delimiter)) {
            findOtherHeader(delimiter);
        }
        if (firstData > 0 && hasRowNames()) {
            header = new ColumnNames(Stream.concat(Stream.of(""), rows.get(firstData - 1).stream())
                    .toList());
        }
        width = measureWidth();
    }

    /** R writes the name of each row in front of it, and no title for that column. */
    private boolean hasRowNames() {
        int titles = rows.get(firstData - 1).size();
        List<String> first = column(0);
        return !data().isEmpty()
                && titles > 1
                && data().stream().allMatch(row -> row.size() == titles + 1)
                && Set.copyOf(first).size() == data().size()
                && first.stream().allMatch(Decimals::isDigits)
                && (quotedFirstCells.nextClearBit(firstData) >= rows.size() || !isNumeric(1));
    }

    /** The Python dictionaries at the ends of the rows, if they have any. */
    List<String> dictionaries() {
        return dictionaries;
    }

    /** The cells of a column that are neither empty nor words for a missing value. */
    List<String> present(int column) {
        return column(column).stream()
                .filter(cell -> !MissingWords.mayMeanMissing(lines.settings(), cell))
                .toList();
    }

    boolean holdsDates(int column) {
        List<String> cells = present(column);
        return !cells.isEmpty() && 10 * cells.stream().filter(Times::isDate).count() >= 9L * cells.size();
    }

    /** Has no names if there is no header. */
    ColumnNames header() {
        return header;
    }

    boolean hasHeader() {
        return !header.names().isEmpty();
    }

    List<List<String>> data() {
        return rows.subList(firstData, rows.size());
    }

    /** The last line that is a title or the header, or 0. */
    long lastLineAboveData() {
        return firstData == 0 ? 0 : lineNumbers.getLong(firstData - 1);
    }

    long firstLine() {
        return rows.isEmpty() ? 0 : lineNumbers.getLong(Math.max(0, firstData - 1));
    }

    int width() {
        return width;
    }

    /** Without a header, a weight may be rare, but a column after it must be in a tenth of the rows and in two at least. */
    private int measureWidth() {
        int[] widths = data().stream().mapToInt(List::size).sorted().toArray();
        int widest = widths.length == 0 ? 0 : widths[widths.length - 1];
        if (hasHeader() || widths.length < 3) {
            return Math.max(header.names().size(), widest);
        }
        return Math.max(Math.min(3, widest), widths[widths.length - Math.max(2, widths.length / 10)]);
    }

    /** The cells of a column that are not empty. */
    List<String> column(int column) {
        return cells(data(), column);
    }

    /** Whether most of its cells are numbers. */
    boolean isNumeric(int column) {
        List<String> cells = present(column);
        return 2 * cells.stream().filter(Decimals::isNumber).count() > cells.size();
    }

    private static List<String> cells(List<List<String>> rows, int column) {
        return rows.stream()
                .filter(row -> column < row.size() && !row.get(column).isEmpty())
                .map(row -> row.get(column))
                .toList();
    }

    private boolean findNamedHeader() {
        ReadSettings.Columns wanted = lines.settings().columns();
        List<String> names = Stream.of(wanted.source(), wanted.target(), wanted.weight(), wanted.time())
                .filter(name -> name != null && !name.matches("\\d+"))
                .toList();
        for (int row = 0; row < Math.min(MOST_TITLES, rows.size()); row++) {
            ColumnNames candidate = new ColumnNames(rows.get(row));
            boolean asked = !names.isEmpty() && names.stream().allMatch(name -> candidate.named(name) >= 0);
            if (asked || (candidate.namesBothEnds() && isHeader(row, candidate))) {
                header = candidate;
                firstData = row + 1;
                if (row > 0) {
                    noticeSkipped(0, "a title");
                }
                return true;
            }
            if (rows.get(row).size() > 1 && rows.get(row).stream().allMatch(Decimals::isNumber)) {
                break;
            }
        }
        return false;
    }

    /** Vertices too may be called u and v, or start and end. Then they recur, or have a number beside them. */
    private boolean isHeader(int row, ColumnNames candidate) {
        List<String> cells = rows.get(row);
        List<String> ends = List.of(cells.get(candidate.source()), cells.get(candidate.target()));
        if (lines.settings().saysHeader()) {
            return true;
        }
        if (cells.stream().anyMatch(Decimals::isNumber)) {
            return false;
        }
        boolean recurs = rows.stream().anyMatch(other -> !other.equals(cells) && !Collections.disjoint(other, ends));
        boolean likeRowsAbove = row > 0
                && rows.subList(0, row).stream().allMatch(above -> above.size() == cells.size() && !above.contains(""));
        boolean aboveNumbers =
                row + 1 < rows.size() && rows.get(row + 1).stream().anyMatch(Decimals::isNumber);
        if (!aboveNumbers && (recurs || likeRowsAbove)) {
            lines.notice(
                    "header",
                    lineNumbers.getLong(row),
                    "the row was read as an edge; --header yes makes it the header");
            return false;
        }
        if (!aboveNumbers && ends.get(0).length() == 1) {
            noticeSkipped(row, "a header");
        }
        return true;
    }

    private boolean takeHeaderFrom(Preamble preamble, char delimiter) {
        String separator = delimiter == Fields.BLANKS ? "[\\s,]+" : "\\s*" + Pattern.quote("" + delimiter) + "\\s*";
        String comment = preamble.lastComment();
        ColumnNames candidate = new ColumnNames(
                List.of(comment.substring(0, Math.min(1000, comment.length())).split(separator, -1)));
        if (lines.settings().saysHeader()
                || !candidate.namesBothEnds()
                || candidate.names().size() != measureWidth()) {
            return false;
        }
        header = candidate;
        return true;
    }

    /** pandas leaves the title of its index empty, and numbers columns that have no names. Such numbers could also be an edge. */
    private boolean hasHeaderOfPandas(char delimiter) {
        if (rows.size() < 2
                || rows.get(0).size() < 2
                || rows.get(0).size() != rows.get(1).size()) {
            return false;
        }
        List<String> top = rows.get(0);
        if (top.size() > 2 && top.get(0).isEmpty()) {
            return rows.stream().skip(1).noneMatch(row -> row.get(0).isEmpty());
        }
        if (delimiter == Fields.BLANKS
                || !ColumnNames.countsFrom(0, top)
                || lines.settings().saysHeader()) {
            return false;
        }
        if (rows.stream().skip(1).noneMatch(row -> Decimals.isDigits(row.get(0)))) {
            noticeSkipped(0, "a header");
            return true;
        }
        if (rows.stream().skip(1).noneMatch(row -> row.get(0).equals("0") || row.contains("1"))
                && rows.size() > MOST_TITLES) {
            lines.notice(
                    "header",
                    lineNumbers.getLong(0),
                    "the row was read as an edge; if it numbers the columns, say --header yes");
        }
        return false;
    }

    private void findOtherHeader(char delimiter) {
        if (hasHeaderOfPandas(delimiter)) {
            firstData = 1;
            header = new ColumnNames(rows.get(0));
            return;
        }
        while (firstData < Math.min(MOST_TITLES, rows.size() - 1) && standsApart(firstData)) {
            firstData++;
        }
        if (firstData == 0 && lines.settings().saysHeader() && !rows.isEmpty()) {
            firstData = 1;
        } else if (firstData > 0) {
            noticeSkipped(0, "a title or header");
        } else if (mightBeHeader()) {
            lines.notice(
                    "header",
                    lineNumbers.getLong(0),
                    Lines.quote(String.join(" ", rows.get(0)))
                            + " was read as an edge; if it is a header or title, say --header yes");
        }
        if (firstData > 0 && namesColumns(rows.get(firstData - 1))) {
            header = new ColumnNames(rows.get(firstData - 1));
        }
    }

    /** Among names, only one thing sets a header apart: other vertices recur, and its words do not. */
    private boolean mightBeHeader() {
        if (rows.size() < 3 || rows.get(0).stream().anyMatch(Decimals::isNumber)) {
            return false;
        }
        List<String> below = rows.stream().skip(1).flatMap(List::stream).toList();
        Set<String> distinct = new HashSet<>(below);
        return distinct.size() < below.size() && Collections.disjoint(distinct, rows.get(0));
    }

    private boolean namesColumns(List<String> row) {
        return row.size() >= measureWidth() && !row.stream().allMatch(Decimals::isNumber);
    }

    /** A row of words is no edge if it is a single cell, or if it has words where the rows below have numbers. */
    private boolean standsApart(int index) {
        List<String> row = rows.get(index);
        List<List<String>> below =
                rows.subList(Math.max(index + 1, Math.min(MOST_TITLES, rows.size() / 2)), rows.size());
        if (Decimals.isNumber(row.get(0))
                || below.stream()
                        .anyMatch(other ->
                                other.subList(0, Math.min(2, other.size())).contains(row.get(0)))) {
            return false;
        }
        if (row.size() == 1) {
            return below.stream().anyMatch(other -> other.size() > 1);
        }
        boolean sameWidth = below.stream().anyMatch(other -> other.size() == row.size());
        boolean setOff =
                lineNumbers.getLong(index + 1) > lineNumbers.getLong(index) + 1 && !Decimals.isNumber(row.get(1));
        if (sameWidth && !setOff && row.stream().anyMatch(Decimals::isNumber)) {
            return false;
        }
        for (int column = 0; column < Math.min(row.size(), 8); column++) {
            List<String> cells = cells(below, column);
            if (!cells.isEmpty()
                    && !Decimals.isNumber(row.get(column))
                    && cells.stream().allMatch(Decimals::isNumber)) {
                return column < 2 || below.stream().noneMatch(other -> other.contains(row.get(1)));
            }
        }
        return false;
    }

    private void noticeSkipped(int row, String what) {
        lines.notice(
                "title",
                lineNumbers.getLong(row),
                Lines.quote(String.join(" ", rows.get(row))) + " was taken for " + what
                        + "; --header no reads it as an edge");
    }

    /** The first row if it is two integers, and the user has not said that it is an edge. */
    List<String> possibleSizes() {
        boolean fits = !lines.settings().saysNoHeader()
                && firstData <= 1
                && !rows.isEmpty()
                && rows.get(0).size() == 2
                && rows.get(0).stream().allMatch(cell -> cell.matches("\\d{1,10}"));
        return fits ? rows.get(0) : List.of();
    }
}
