package org.layph.formats.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.HashNames;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.Times;
import org.layph.graph.VertexId;

/** A cursor over the edges of an edge list, CSV or TSV file. A row is read whole before any of it is handed out. */
public final class EdgeTable {
    static final int MOST_COLUMNS = 4096;
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?totals?|sum):?");

    private record Edge(VertexId source, VertexId target, double weight, EdgeDirection direction) {}

    private final Lines lines;
    private final Fields fields;
    private final Preamble preamble;
    private final char delimiter;
    private final TableSample sample;
    private final DirectionColumns directions;
    private final ColumnChoice columns;
    private final EndIds ends;
    private final @Nullable DictionaryWeights dictionaries;
    private final @Nullable TimeColumn times;
    private final int width;
    private final Consumer<VertexId> isolatedVertices;

    /** The edges of the current row, of which the first is the current edge. A row of a routing table has up to two. */
    private final ArrayDeque<Edge> edges = new ArrayDeque<>(2);

    private long rows;
    private boolean anyGoodRow;
    private long skippedHashLine;

    /** Reads the top of the table. The consumer gets the vertices that comments declare, and those of rows that give no edge. */
    public EdgeTable(Lines lines, boolean needsTime, Consumer<VertexId> isolatedVertices) {
        this.lines = lines;
        this.isolatedVertices = isolatedVertices;
        fields = new Fields(lines);
        HashNames.detect(lines);
        preamble = Preamble.read(lines);
        delimiter = Delimiters.detect(lines);
        sample = new TableSample(lines, fields, delimiter, preamble);
        directions = new DirectionColumns(sample.header(), lines.settings(), sample::present);
        columns = new ColumnChoice(lines, sample, preamble, directions, needsTime);
        ends = new EndIds(lines, fields, preamble, sample, columns);
        dictionaries = sample.dictionaries().isEmpty()
                ? null
                : new DictionaryWeights(lines, fields.decimals(), sample.dictionaries());
        width = sample.hasHeader() ? Math.max(2, sample.header().names().size()) : Math.max(3, sample.width());
        if (columns.weight() != ColumnChoice.NONE) {
            sample.column(columns.weight()).forEach(fields.decimals()::learn);
        }
        if (needsTime && columns.time() == ColumnChoice.NONE && !sample.data().isEmpty()) {
            throw lines.error(0, "no column looks like a time; name one with --time-column");
        }
        boolean timed = columns.time() != ColumnChoice.NONE;
        TimeColumn timeColumn = new TimeColumn(lines, timed ? sample.header().label(columns.time()) : "");
        times = needsTime ? timeColumn : null;
        if (timed && !needsTime) {
            timeColumn.describe(sample.present(columns.time()));
        }
        describeDirections();
    }

    private void describeDirections() {
        if (directions.reverseCost() != ColumnChoice.NONE) {
            lines.notice(
                    "routing",
                    0,
                    Lines.quote(sample.header().label(directions.reverseCost()))
                            + " gives each row a second edge back, and a negative cost closes its direction");
        } else if (directions.flag() != ColumnChoice.NONE
                && !sample.header().keys().get(directions.flag()).equals("type")) {
            lines.notice(
                    "flag",
                    0,
                    "the column " + Lines.quote(sample.header().label(directions.flag()))
                            + " says which ways each edge leads");
        }
        if (lines.hashStartsNames() && lines.settings().rules().hashComments() == null) {
            lines.notice("hash", 0, "a # before a word begins a name here; --comments yes makes such a line a comment");
        }
    }

    static boolean isComment(Lines lines) {
        return lines.isComment("#%`") || (lines.first() == '/' && lines.text().startsWith("// "));
    }

    static boolean hasDictionary(Fields fields) {
        return fields.count() > 2
                && !fields.isInteger(2)
                && fields.rough(2).startsWith("{")
                && (!fields.isQuoted(2) || fields.count() == 3)
                && fields.rough(2).matches("(?s)\\{(['\"}].*)?");
    }

    static String dictionary(Lines lines, Fields fields) {
        return fields.isQuoted(2) ? fields.text(2) : lines.text();
    }

    public Preamble preamble() {
        return preamble;
    }

    /** Whether the comments above the table say that it is undirected. */
    public boolean isUndirected() {
        return preamble.isUndirected();
    }

    /** Whether a column calls each of the first rows undirected. */
    public boolean beginsUndirected() {
        return directions.flag() != ColumnChoice.NONE
                && !sample.present(directions.flag()).isEmpty()
                && sample.present(directions.flag()).stream()
                        .allMatch(cell -> directions.wayOf(cell) == DirectionColumns.Way.BOTH);
    }

    public boolean hasSeparateIds() {
        return ends.areSeparate();
    }

    /** The cells of the first row if it could give the numbers of vertices and edges, and otherwise nothing. */
    public List<String> possibleSizes() {
        return sample.possibleSizes();
    }

    /** The number of rows so far, bad ones included. */
    public long rows() {
        return rows;
    }

    public boolean hasWeights() {
        return columns.weight() != ColumnChoice.NONE
                && sample.column(columns.weight()).stream().anyMatch(cell -> !cell.equals("1"));
    }

    /** A reader for long runs of rows that hold only plain numbers, or null if this table has none. */
    public @Nullable BulkRows bulk() {
        if (!ends.arePlainNumbers() || directions.exist() || fields.decimals().usesComma() || sample.width() < 2) {
            return null;
        }
        int weight = columns.weight() < sample.width() ? columns.weight() : ColumnChoice.NONE;
        BulkRows.Shape shape = new BulkRows.Shape(
                delimiter,
                Math.min(width, sample.width()),
                columns.source(),
                columns.target(),
                weight,
                lines.settings().weights());
        return new BulkRows(lines, fields.decimals(), shape);
    }

    /** Counts rows that were read in bulk. */
    public void count(long bulkRows) {
        rows += bulkRows;
    }

    /** Moves to the next edge; false at the end. */
    public boolean next() {
        edges.poll();
        while (edges.isEmpty() && lines.next()) {
            if (isComment(lines)) {
                comment();
            } else if (fields.split(delimiter) > 0 && isRow()) {
                rows++;
                try {
                    readRow();
                    anyGoodRow = true;
                } catch (InputFault bad) {
                    lines.skipBadRow(bad);
                }
            }
        }
        if (edges.isEmpty()) {
            finish();
        }
        return !edges.isEmpty();
    }

    private void finish() {
        if (rows < preamble.edges()) {
            throw lines.error("the file is truncated: line " + preamble.sizeLine() + " declares " + preamble.edges()
                    + " edges, and there are " + rows);
        }
        lines.reportBadRows(anyGoodRow);
        if (dictionaries != null) {
            dictionaries.finish();
        }
    }

    private boolean isRow() {
        if (lines.number() <= sample.lastLineAboveData()) {
            return false;
        }
        if (rows == 0 && Delimiters.announced(lines.text()) != 0) {
            return false;
        }
        List<String> names = sample.header().names();
        if (sample.lastLineAboveData() > 0
                && fields.count() == names.size()
                && !fields.isInteger(0)
                && fields.rough(0).equals(names.get(0))
                && fields.roughAll().equals(names)) {
            lines.notice("repeat", lines.number(), "the header is repeated here, and was skipped");
            return false;
        }
        return true;
    }

    /** A table with a header seldom has comments among its rows, so there a comment that looks like a row needs a decision. */
    private void comment() {
        String text = lines.text();
        if (text.startsWith(Preamble.VERTEX)) {
            fields.split(Fields.BLANKS);
            isolatedVertices.accept(fields.id(3));
        } else if (lines.settings().rules().hashComments() == null
                && (ends.sourcesAreNames() || sample.data().isEmpty())
                && text.matches(".[\\p{L}\\p{N}].*")
                && fields.splitLoosely(delimiter) == sample.width()) {
            boolean hash = text.charAt(0) == '#';
            skippedHashLine = hash && skippedHashLine == 0 ? lines.number() : skippedHashLine;
            if (hash
                    && sample.lastLineAboveData() > 0
                    && lines.number() > sample.lastLineAboveData()
                    && delimiter != Fields.BLANKS) {
                throw unclearHash();
            }
            lines.notice(
                    "comment",
                    lines.number(),
                    "the line was skipped as a comment; "
                            + (hash ? "--comments no reads it as a row" : "put a name that starts with % in quotes"));
        }
    }

    private InputFault unclearHash() {
        return lines.error(
                        skippedHashLine,
                        "the line may be a comment, or a row whose first name begins with #; say --comments yes, or --comments no")
                .needingDecision();
    }

    private void readRow() {
        checkWidth();
        VertexId source = ends.source();
        VertexId target = ends.target();
        if (source == null || target == null) {
            Stream.of(source, target).filter(Objects::nonNull).forEach(isolatedVertices);
            lines.facts().skipRow();
            return;
        }
        if (ends.sourcesAreNames()
                && !lines.hashStartsNames()
                && lines.settings().rules().hashComments() == null
                && !fields.isQuoted(columns.target())
                && !target.isNumber()
                && HashNames.startsWithName(target.toString())) {
            if (skippedHashLine > 0) {
                throw unclearHash();
            }
            lines.letHashStartNames();
            describeDirections();
        }
        Edge first = directions.reverseCost() == ColumnChoice.NONE
                ? flagged(source, target)
                : open(source, target, directions.cost());
        Edge second =
                directions.reverseCost() == ColumnChoice.NONE ? null : open(target, source, directions.reverseCost());
        if (times != null) {
            readTime(times);
        }
        if (first != null) {
            edges.add(first);
        }
        if (second != null) {
            edges.add(second);
        }
        if (edges.isEmpty()) {
            List.of(source, target).forEach(isolatedVertices);
        }
    }

    private void checkWidth() {
        int needed = Math.max(columns.source(), columns.target());
        if (fields.count() <= needed && !fields.isDeclaredMissing(needed)) {
            throw lines.error("expected a source and a target, but found " + Lines.quote(lines.text())
                    + (rows == 1 ? "; --header yes, --delimiter or --format may help" : ""));
        }
        if (fields.count() > width && !(dictionaries != null && hasDictionary(fields))) {
            throw lines.error("the row has " + fields.count() + " columns, where " + width + " are the most expected"
                    + "; a value that holds the delimiter needs quotes");
        }
        if (!fields.isInteger(0)
                && !ends.sourcesAreNames()
                && columns.source() > 0
                && TOTAL.matcher(fields.rough(0)).matches()) {
            throw lines.error("this is a row of totals, not an edge");
        }
        if (rows == 1
                && columns.target() == 1
                && fields.count() > 2
                && fields.rough(1).matches("-+>|=>|--")) {
            throw lines.error("column 2 is an arrow, not a vertex; say --target-column 3")
                    .needingDecision();
        }
    }

    private Edge flagged(VertexId source, VertexId target) {
        int flag = directions.flag();
        DirectionColumns.Way way = flag == ColumnChoice.NONE || fields.isDeclaredMissing(flag)
                ? DirectionColumns.Way.UNSTATED
                : directions.wayOf(fields.rough(flag));
        if (way == null) {
            throw lines.error(Lines.quote(fields.rough(flag)) + " does not say whether the edge is directed");
        }
        double weight = weight(columns.weight());
        return switch (way) {
            case FORWARD -> new Edge(source, target, weight, EdgeDirection.DIRECTED);
            case BACKWARD -> new Edge(target, source, weight, EdgeDirection.DIRECTED);
            case BOTH -> new Edge(source, target, weight, EdgeDirection.UNDIRECTED);
            case UNSTATED -> new Edge(source, target, weight, EdgeDirection.UNSTATED);
        };
    }

    /** Returns one direction of a routing table's row, or null if its cost is negative, infinite or absent. */
    private @Nullable Edge open(VertexId source, VertexId target, int cost) {
        if (fields.isEmpty(cost)
                || fields.isDeclaredMissing(cost)
                || fields.looksMissing(cost)
                || fields.rough(cost).matches("(?i)inf(inity)?")
                || fields.number(cost, "the cost") < 0) {
            return null;
        }
        return new Edge(
                source,
                target,
                weight(columns.weight() == directions.cost() ? cost : columns.weight()),
                EdgeDirection.DIRECTED);
    }

    private double weight(int column) {
        if (column == ColumnChoice.NONE) {
            return 1;
        }
        if (fields.isEmpty(column) || fields.isDeclaredMissing(column)) {
            if (column < sample.width()) {
                lines.notice("missing", lines.number(), "the weight is missing here, and every missing weight is 1");
            }
            return 1;
        }
        if (dictionaries != null && hasDictionary(fields)) {
            return dictionaries.weight(dictionary(lines, fields));
        }
        if (rows == 1 && lines.settings().columns().weight() == null && !Decimals.isNumber(fields.rough(column))) {
            throw lines.error("the weight must be a finite number, not " + Lines.quote(fields.rough(column))
                    + "; --weight-column picks another column, and --no-weights none"
                    + (sample.hasHeader() ? "" : "; if this row is a header, say --header yes"));
        }
        double weight = fields.weight(column);
        if (column >= sample.width() && Times.looksLikeTime(weight)) {
            throw lines.error("a column appears here that looks like a time; --no-weights ignores it")
                    .needingDecision();
        }
        return weight;
    }

    private void readTime(TimeColumn all) {
        int column = columns.time();
        String text = fields.rough(column);
        if (fields.isInteger(column) ? lines.settings().rules().timeFormat() == null : !all.isDate(text)) {
            all.addNumber(fields.number(column, "the time"));
        } else {
            all.addDate(
                    delimiter == Fields.BLANKS && Times.isClock(fields.rough(column + 1))
                            ? text + " " + fields.rough(column + 1)
                            : text);
        }
    }

    public VertexId source() {
        return edges.element().source();
    }

    public VertexId target() {
        return edges.element().target();
    }

    public double weight() {
        return edges.element().weight();
    }

    public EdgeDirection direction() {
        return edges.element().direction();
    }

    /** For a table that was opened for its times. The current edge has the last time so far. */
    public TimeColumn times() {
        return requireNonNull(times);
    }
}
