package org.layph.formats.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.table.DirectionColumns;
import org.layph.formats.internal.table.WeightChoice;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.HashNames;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import org.layph.formats.internal.text.Times;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Parses updates from lines of text, which may have a header. */
final class UpdateLines implements UpdateParser {
    private static final int MOST_TITLES = 10;
    private static final String SEPARATORS = "\t;,|";

    private final Lines lines;
    private final Fields fields;
    private final boolean oneOfMany;
    private boolean started;

    /** Set by the options or a header; else each line shows its own, after its first word. */
    private char delimiter;

    private int operationColumn;
    private int sourceColumn = 1;
    private int targetColumn = 2;
    private int weightColumn = 3;
    private int width = 4;
    private boolean weightIsNamed;
    private String sourcePrefix = "";
    private String targetPrefix = "";

    UpdateLines(Lines lines, boolean oneOfMany) {
        this.oneOfMany = oneOfMany;
        this.lines = lines;
        this.fields = new Fields(lines);
        Character given = lines.settings().delimiter();
        this.delimiter = given == null ? 0 : given;
    }

    @Override
    public boolean advance() {
        return started ? nextRow() : firstRow();
    }

    @Override
    public Step parse(UpdateBatch.Builder batch) {
        switch (operation()) {
            case COMMIT -> {
                if (fields.count() > 1
                        && fields.roughAll().stream()
                                        .filter(cell -> !cell.isEmpty())
                                        .count()
                                > 1
                        && !weightIsNamed) {
                    throw lines.error("commit must stand alone on its line");
                }
                return Step.COMMIT;
            }
            case ADD -> add(batch);
            case DELETE -> delete(batch);
            case SET -> {
                checkWidth();
                if (fields.isEmpty(weightColumn)) {
                    throw lines.error("a weight change needs a source, a target and a weight, but found "
                            + Lines.quote(lines.text()));
                }
                batch.setEdge(source(), target(), weight());
            }
            case FEATURES -> features(batch);
            case UNKNOWN -> throw unknown();
        }
        return Step.UPDATE;
    }

    private boolean nextRow() {
        while (lines.next()) {
            // A name can begin a line only where a header has put another column before the operation.
            boolean isRow = operationColumn > 0
                    && HashNames.startsWithName(lines.text())
                    && !Boolean.TRUE.equals(lines.settings().rules().hashComments());
            if (lines.isComment("#%`") && !isRow) {
                continue;
            }
            if (fields.split(delimiter != 0 ? delimiter : ownDelimiter()) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Lines of words are titles only if a header follows them; else the first of them is the error. */
    private boolean firstRow() {
        started = true;
        InputFault title = null;
        for (int row = 0; row <= MOST_TITLES && nextRow(); row++) {
            if (Delimiters.announced(lines.text()) != 0) {
                delimiter = Delimiters.announced(lines.text());
                continue;
            }
            if (operation() != Operation.UNKNOWN && title == null && !isDeclaredHeader()) {
                return true;
            }
            if (!lines.settings().saysNoHeader() && takeHeader()) {
                return rowAfterHeader();
            }
            if (operation() != Operation.UNKNOWN && title != null) {
                throw title;
            }
            if (fields.rough(0).length() == 1
                    || fields.isInteger(0)
                    || lines.settings().saysNoHeader()) {
                throw title != null ? title : unknown();
            }
            title = title != null
                    ? title
                    : lines.error(unknown().reason() + (oneOfMany ? "" : "; --header yes skips a title"));
        }
        if (title != null) {
            throw title;
        }
        return false;
    }

    /** A short text of one line in another format may look like a header, and must not pass for one in silence. */
    private boolean rowAfterHeader() {
        InputFault alone = lines.error(Lines.quote(lines.text()) + " is no update, and none follows it");
        boolean found = nextRow();
        if (!found && oneOfMany) {
            throw alone;
        }
        return found;
    }

    /** Whether a first line that reads as an update is the header. The option may be meant for the graph's file, and no header has numbers. */
    private boolean isDeclaredHeader() {
        boolean header = saysHeader() && fields.roughAll().stream().noneMatch(Decimals::isNumber);
        if (header) {
            lines.notice(
                    "header",
                    lines.number(),
                    Lines.quote(lines.text()) + " was taken for the header, as --header yes says");
        }
        return header;
    }

    /** Among many short texts, that option is meant for the graph's file: obeyed, it would drop an update from each. */
    private boolean saysHeader() {
        return !oneOfMany && lines.settings().saysHeader();
    }

    private boolean takeHeader() {
        char found = delimiter != 0 ? delimiter : Delimiters.detect(List.of(lines.text()));
        fields.splitLoosely(found);
        ColumnNames header = new ColumnNames(fields.roughAll());
        if (!header.namesBothEnds()) {
            return saysHeader();
        }
        delimiter = found;
        sourceColumn = header.source();
        targetColumn = header.target();
        operationColumn = Math.max(0, header.operation());
        if (operationColumn == sourceColumn || operationColumn == targetColumn) {
            throw lines.error("the header has no column for the operation (a, d or u); call it op");
        }
        width = fields.count();
        DirectionColumns.checkUnused(lines, header);
        boolean separate = !header.idSpace(sourceColumn).equals(header.idSpace(targetColumn));
        sourcePrefix = separate && !header.idSpace(sourceColumn).isEmpty() ? header.idSpace(sourceColumn) + ":" : "";
        targetPrefix = separate && !header.idSpace(targetColumn).isEmpty() ? header.idSpace(targetColumn) + ":" : "";
        int named = WeightChoice.among(lines, header.names())
                .map(header.names()::indexOf)
                .orElse(-1);
        named = named >= 0 ? named : header.named("weight");
        weightIsNamed = named >= 0;
        List<Integer> used = List.of(operationColumn, sourceColumn, targetColumn, named);
        List<String> unused = IntStream.range(0, width)
                .filter(column -> !used.contains(column))
                .mapToObj(header::label)
                .toList();
        if (weightIsNamed && !unused.isEmpty()) {
            lines.notice("unused", lines.number(), "passing over " + ReadFacts.list(unused));
        }
        boolean fourthIsFree =
                width == 4 && header.time() < 0 && Math.max(operationColumn, Math.max(sourceColumn, targetColumn)) == 2;
        weightColumn = weightIsNamed ? named : fourthIsFree ? 3 : Integer.MAX_VALUE;
        if (!weightIsNamed && width > 3) {
            lines.notice(
                    "weight",
                    lines.number(),
                    fourthIsFree
                            ? "column 4 was taken for the weight"
                            : "no column is called weight, so no update has one");
        }
        return true;
    }

    /** The first separator after the first word. Tabs between plain numbers may be mixed with spaces. */
    private char ownDelimiter() {
        byte[] bytes = lines.bytes();
        int at = lines.start();
        while (at < lines.end() && bytes[at] == ' ') {
            at++;
        }
        while (at < lines.end() && bytes[at] != ' ' && SEPARATORS.indexOf(bytes[at]) < 0) {
            at++;
        }
        while (at < lines.end() && bytes[at] == ' ') {
            at++;
        }
        if (at == lines.end() || SEPARATORS.indexOf(bytes[at]) < 0) {
            return Fields.BLANKS;
        }
        boolean blanks =
                bytes[at] == '\t' && (at == lines.start() || lines.text().matches("\\S++[-+\\d.eE\\s]*+"));
        return blanks ? Fields.BLANKS : (char) bytes[at];
    }

    private Operation operation() {
        return Operation.of(fields.rough(fields.count() == 1 ? 0 : operationColumn));
    }

    private InputFault unknown() {
        return UpdateParser.unknown(lines, fields.rough(operationColumn));
    }

    private void add(UpdateBatch.Builder batch) {
        if (namesOneVertex()) {
            batch.addVertex(source());
        } else {
            batch.addEdge(source(), target(), hasWeight() ? weight() : 1);
        }
    }

    private void delete(UpdateBatch.Builder batch) {
        if (namesOneVertex()) {
            batch.removeVertex(source());
        } else if (hasWeight()) {
            batch.removeEdge(source(), target(), noticeTime(fields.number(weightColumn, "the weight")));
        } else {
            batch.removeEdge(source(), target());
        }
    }

    private void features(UpdateBatch.Builder batch) {
        if (fields.count() < sourceColumn + 2) {
            throw lines.error("f needs a vertex and at least one feature");
        }
        double[] values = new double[fields.count() - sourceColumn - 1];
        Arrays.setAll(values, index -> fields.number(sourceColumn + 1 + index, "a feature"));
        batch.setFeatures(source(), values);
    }

    private boolean namesOneVertex() {
        checkWidth();
        return fields.isEmpty(targetColumn) && fields.isEmpty(weightColumn);
    }

    private void checkWidth() {
        if (fields.count() > width) {
            throw lines.error("unexpected " + Lines.quote(fields.rough(width))
                    + " after the update; a name or number that holds the delimiter needs quotes");
        }
    }

    private VertexId source() {
        return id(sourceColumn, sourcePrefix);
    }

    private VertexId target() {
        return id(targetColumn, targetPrefix);
    }

    private VertexId id(int column, String prefix) {
        return prefix.isEmpty() ? fields.id(column) : VertexId.of(prefix + fields.id(column));
    }

    private boolean hasWeight() {
        return !fields.isEmpty(weightColumn)
                && !fields.isDeclaredMissing(weightColumn)
                && !lines.settings().unweighted();
    }

    private double weight() {
        return lines.settings().unweighted() ? 1 : noticeTime(fields.weight(weightColumn));
    }

    private double noticeTime(double weight) {
        if (!weightIsNamed && Times.looksLikeTime(weight)) {
            lines.notice(
                    "time",
                    lines.number(),
                    "the weight " + fields.rough(weightColumn) + " looks like a time; --no-weights ignores it");
        }
        return weight;
    }
}
