package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.HashNames;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads a list of vertices: the first column, or the column of ids under a header. */
final class VertexListReader {
    private static final int ROWS_TO_LOOK_AT = 12;

    private final Lines lines;
    private final Fields fields;
    private final char delimiter;
    private int column;
    private long headerLine;
    private boolean numbered;
    private String idSpace = "";

    private VertexListReader(Lines lines) {
        this.lines = lines;
        this.fields = new Fields(lines);
        this.delimiter = Delimiters.detect(lines);
    }

    static void read(Path file, ReadSettings settings, Assembly graph) {
        try (Input input = Input.open(file)) {
            Lines lines =
                    Tables.open(input.unpack(Input.Content.VERTICES), settings.forCompanion(), Input.Content.VERTICES);
            if (graph.hashStartsNames()) {
                lines.letHashStartNames();
            }
            VertexListReader reader = new VertexListReader(lines);
            reader.findHeader();
            reader.readAll(graph);
        }
    }

    private void readAll(Assembly graph) {
        if (graph.hasSeparateIds() && idSpace.isEmpty()) {
            lines.notice("spaces", 0, "the edges have two id spaces, so each id here needs the prefix of its space");
        }
        boolean anyGood = false;
        while (nextRow()) {
            if (lines.number() <= headerLine) {
                continue;
            }
            try {
                if (fields.isDeclaredMissing(column) || (numbered && fields.looksMissing(column))) {
                    lines.notice(
                            "missing",
                            lines.number(),
                            "the id is missing here, so the row was skipped; --missing none makes it a name");
                } else {
                    graph.draft()
                            .vertex(
                                    graph.hasSeparateIds() && !idSpace.isEmpty()
                                            ? VertexId.of(idSpace + ":" + id())
                                            : id());
                }
                anyGood = true;
            } catch (InputFault bad) {
                lines.skipBadRow(bad);
            }
        }
        lines.reportBadRows(anyGood);
    }

    private boolean nextRow() {
        while (lines.next()) {
            if (lines.isComment("#%`")) {
                if (lines.settings().rules().hashComments() == null
                        && HashNames.startsWithName(lines.text())
                        && !lines.text().contains(" ")
                        && lines.number() > 1) {
                    lines.notice(
                            "comment",
                            lines.number(),
                            "the line was skipped as a comment; --comments no reads it as a vertex");
                }
                continue;
            }
            if (fields.split(delimiter) > 0 && (lines.number() > 1 || Delimiters.announced(lines.text()) == 0)) {
                return true;
            }
        }
        return false;
    }

    /** Below the first row, one word such as "name" may be a vertex, so a header there needs two columns or numbers below. */
    private void findHeader() {
        List<List<String>> rows = new ArrayList<>();
        LongArrayList numbers = new LongArrayList();
        lines.mark();
        while (rows.size() < ROWS_TO_LOOK_AT && lines.bytesSinceMark() < 1 << 20 && nextRow()) {
            rows.add(fields.roughAll());
            numbers.add(lines.number());
        }
        lines.reset();
        List<String> last = rows.isEmpty() ? List.of("") : rows.get(rows.size() - 1);
        for (int row = 0;
                row < rows.size()
                        && headerLine == 0
                        && !Decimals.isNumber(rows.get(row).get(0));
                row++) {
            List<String> cells = rows.get(row);
            int named = new ColumnNames(cells).vertex();
            boolean aboveNumbers = Decimals.isNumber(last.get(0));
            if (named >= 0
                    && cells.stream().noneMatch(Decimals::isNumber)
                    && (row == 0
                            || (cells.size() > 1 && cells.size() >= last.size())
                            || (aboveNumbers && cells.size() == last.size()))) {
                column = named;
                idSpace = new ColumnNames(cells).idSpace(named);
                headerLine = numbers.getLong(row);
            }
        }
        if (headerLine == 0
                && !rows.isEmpty()
                && (lines.settings().saysHeader()
                        || (rows.get(0).size() > 1 && rows.get(0).get(0).isEmpty()))) {
            column = rows.get(0).get(0).isEmpty() ? 1 : 0;
            headerLine = numbers.getLong(0);
            lines.notice(
                    "column",
                    headerLine,
                    "no column is called id, so column " + (column + 1) + " was taken for the vertices");
        }
        numbered = column < last.size() && Decimals.isNumber(last.get(column));
    }

    private VertexId id() {
        if (!numbered && delimiter == Fields.BLANKS && fields.count() > 1 && !Decimals.isNumber(fields.rough(1))) {
            lines.notice("blanks", lines.number(), "only one word is the vertex; a name with spaces needs quotes");
        }
        return numbered ? fields.idAmongNumbers(column) : fields.id(column);
    }
}
