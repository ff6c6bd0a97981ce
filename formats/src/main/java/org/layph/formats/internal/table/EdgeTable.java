package org.layph.formats.internal.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.Times;
import org.layph.graph.VertexId;

/** A cursor over the edges of an edge list, CSV or TSV file. */
public final class EdgeTable {
    static final int MOST_COLUMNS = 4096;

    private static final Pattern DICTIONARY_WEIGHT = Pattern.compile("['\"]weight['\"]: *(?:np\\.\\w+\\()?([^,})]*)");

    private final Lines lines;
    private final Fields fields;
    private final Preamble preamble;
    private final char delimiter;
    private final TableSample sample;
    private final ColumnChoice columns;
    private final int width;
    private final boolean typed;
    private final boolean undirectedType;
    private final boolean namedVertices;
    private final boolean namedTargets;
    private final Consumer<VertexId> isolatedVertices;
    private long edges;
    private boolean dated;

    /** Reads the top of the table. Vertices that comments declare go to the consumer. */
    public EdgeTable(Lines lines, boolean needsTime, Consumer<VertexId> isolatedVertices) {
        this.lines = lines;
        this.isolatedVertices = isolatedVertices;
        fields = new Fields(lines);
        preamble = Preamble.read(lines);
        delimiter = Delimiters.detect(lines);
        sample = new TableSample(lines, fields, delimiter, preamble);
        columns = new ColumnChoice(lines, sample, preamble, needsTime);
        width = sample.hasHeader() ? Math.max(2, sample.header().names().size()) : Math.max(3, sample.width());
        List<String> types = sample.header().type() < 0
                ? List.of()
                : sample.column(sample.header().type());
        typed = !types.isEmpty() && types.stream().allMatch(type -> type.matches("(?i)(un)?directed"));
        undirectedType = typed && types.get(0).equalsIgnoreCase("undirected");
        namedVertices = !sample.isNumeric(columns.source());
        namedTargets = !sample.isNumeric(columns.target());
        if (columns.weight() != ColumnChoice.NONE) {
            sample.column(columns.weight()).forEach(fields.decimals()::learn);
        }
        if (needsTime && columns.time() == ColumnChoice.NONE && !sample.data().isEmpty()) {
            throw new InputFault(lines.input().name(), 0, "no column looks like a time; name one with --time-column");
        }
    }

    static boolean isComment(Lines lines) {
        return lines.isComment("#%`") || (lines.first() == '/' && lines.text().startsWith("// "));
    }

    public Preamble preamble() {
        return preamble;
    }

    public boolean isUndirected() {
        return preamble.isUndirected() || undirectedType;
    }

    public boolean hasWeights() {
        return columns.weight() != ColumnChoice.NONE
                && sample.column(columns.weight()).stream().anyMatch(cell -> !cell.equals("1"));
    }

    /** A reader for long runs of rows that hold only plain numbers, or null if this table has none. */
    public @Nullable BulkRows bulk() {
        if (namedVertices
                || namedTargets
                || typed
                || preamble.isBipartite()
                || fields.decimals().usesComma()
                || sample.width() < 2) {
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
    public void count(long rows) {
        edges += rows;
    }

    /** Moves to the next edge; false at the end. */
    public boolean next() {
        while (lines.next()) {
            if (isComment(lines)) {
                comment();
            } else if (fields.split(delimiter) > 0 && isRow()) {
                check();
                edges++;
                return true;
            }
        }
        if (edges < preamble.edges()) {
            throw lines.error("the file is truncated: line " + preamble.sizeLine() + " declares " + preamble.edges()
                    + " edges, and there are " + edges);
        }
        return false;
    }

    private boolean isRow() {
        if (lines.number() <= sample.lastLineAboveData()) {
            return false;
        }
        if (edges == 0 && Delimiters.announced(lines.text()) != 0) {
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

    private void comment() {
        String text = lines.text();
        if (text.startsWith(Preamble.VERTEX)) {
            fields.split(Fields.BLANKS);
            isolatedVertices.accept(fields.id(3));
        } else if (namedVertices && text.matches(".\\p{L}.*") && fields.splitLoosely(delimiter) == sample.width()) {
            lines.notice(
                    "comment",
                    lines.number(),
                    "the line was skipped as a comment; put a name that starts with # or % in quotes");
        }
    }

    private void check() {
        int needed = Math.max(columns.source(), columns.target()) + 1;
        if (fields.count() < needed) {
            throw lines.error("expected a source and a target, but found " + Lines.quote(lines.text())
                    + (edges == 0 ? "; --header yes, --delimiter or --format may help" : ""));
        }
        if (fields.count() > width && !isDictionary()) {
            throw lines.error("the row has " + fields.count() + " columns, where " + width + " are the most expected"
                    + "; a value that holds the delimiter needs quotes");
        }
        if (typed
                && !fields.isEmpty(sample.header().type())
                && fields.rough(sample.header().type()).equalsIgnoreCase("undirected") != undirectedType
                && !lines.settings().undirected()) {
            throw lines.error("the file mixes directed and undirected edges; --undirected reads all as undirected");
        }
    }

    private boolean isDictionary() {
        return delimiter == Fields.BLANKS
                && !fields.isInteger(2)
                && fields.rough(2).startsWith("{");
    }

    public VertexId source() {
        return id(columns.source());
    }

    /** The two sides of a bipartite graph are each numbered from 1, so the right side is moved out of the way. */
    public VertexId target() {
        if (!preamble.isBipartite()) {
            return id(columns.target());
        }
        long right = fields.integer(columns.target(), "the right vertex", 1, Long.MAX_VALUE / 2);
        boolean counted = preamble.leftVertices() >= 0;
        if (edges == 1) {
            lines.notice(
                    "bipartite",
                    0,
                    "the graph is bipartite, so right vertex v became "
                            + (counted ? preamble.leftVertices() + " + v" : "-v"));
        }
        return VertexId.of(counted ? preamble.leftVertices() + right : -right);
    }

    private VertexId id(int column) {
        if (edges == 1 && column == 1 && fields.count() > 2 && fields.rough(1).matches("-+>|=>|--")) {
            throw lines.error("column 2 is an arrow, not a vertex; say --target-column 3");
        }
        return namedVertices || namedTargets ? fields.id(column) : fields.idAmongNumbers(column);
    }

    public double weight() {
        int column = columns.weight();
        if (column == ColumnChoice.NONE) {
            return 1;
        }
        if (fields.isEmpty(column)) {
            if (column < sample.width()) {
                lines.notice("missing", lines.number(), "the weight is missing here, and every missing weight is 1");
            }
            return 1;
        }
        if (column == 2 && isDictionary()) {
            Matcher entry = DICTIONARY_WEIGHT.matcher(lines.text());
            return entry.find() ? Fields.accepted(lines, fields.decimals().parse(entry.group(1), "the weight")) : 1;
        }
        if (edges == 1 && lines.settings().columns().weight() == null && !Decimals.isNumber(fields.rough(column))) {
            throw lines.error("the weight must be a finite number, not " + Lines.quote(fields.rough(column))
                    + "; --weight-column picks another column, and --no-weights none");
        }
        double weight = fields.weight(column);
        if (column >= sample.width() && Times.looksLikeTime(weight)) {
            throw lines.error("a column appears here that looks like a time; --no-weights ignores it");
        }
        return weight;
    }

    /** A number as it stands, or a date as seconds since 1970. */
    public double time() {
        int column = columns.time();
        boolean date = !fields.isInteger(column) && Times.isDate(fields.rough(column));
        dated = edges == 1 ? date : dated;
        if (date != dated) {
            throw lines.error("the time must be a " + (dated ? "date" : "number") + " like the first, not "
                    + Lines.quote(fields.rough(column)));
        }
        if (!date) {
            return fields.number(column, "the time");
        }
        String text = fields.rough(column);
        if (delimiter == Fields.BLANKS && Times.isClock(fields.rough(column + 1))) {
            text += " " + fields.rough(column + 1);
        }
        double seconds = Times.seconds(text);
        if (Double.isNaN(seconds)) {
            throw lines.error("the time " + Lines.quote(text)
                    + " is not a valid ISO date such as 2024-01-31 or 2024-01-31T08:15:00Z");
        }
        return seconds;
    }
}
