package org.layph.formats.internal.records;

import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.ReadFacts;
import tools.jackson.core.JsonToken;

/** An array of records, or one record a line. A key may first appear in the last record, so all are held until then. */
final class JsonTable implements Records {
    private static final int MOST_KEYS = 4096;
    private static final List<JsonInput.Kind> KINDS = List.of(JsonInput.Kind.values());

    private final Lines lines;
    private final JsonInput json;
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    /** Each record as one string, which takes far less memory than a string for each cell. */
    private final ArrayDeque<String> rows = new ArrayDeque<>();

    private final LongArrayFIFOQueue lineNumbers = new LongArrayFIFOQueue();
    private final List<String> names = new ArrayList<>();
    private boolean hasPlainValue;

    JsonTable(Lines lines, Input.Content content) {
        this.lines = lines;
        json = new JsonInput(lines);
        boolean flatArrayIsRecord =
                content != Input.Content.VERTICES && lines.head(4096).matches("(?s)\\s*+\\[\\s*+[^\\[{\\]].*");
        while (json.next() != null) {
            if (json.current() == JsonToken.START_ARRAY && !flatArrayIsRecord) {
                while (json.nextElement()) {
                    add(json.record());
                }
            } else {
                add(json.record());
            }
        }
        if (columns.keySet().stream().anyMatch(key -> !key.matches("\\d+"))) {
            name(content);
        }
    }

    /** The keys of an object have no order, so the ends of an edge must be named. Positions keep theirs. */
    private void name(Input.Content content) {
        boolean positional = columns.containsKey("1") && columns.containsKey("2");
        columns.keySet()
                .forEach(key -> names.add(
                        positional && key.equals("1") ? "source" : positional && key.equals("2") ? "target" : key));
        if (rows.size() == 1 && !hasPlainValue) {
            throw lines.error(
                    0,
                    "the JSON has no list of edges; write one object for each edge, as pandas does with orient='records'");
        }
        ReadSettings.Columns wanted = lines.settings().columns();
        if (content == Input.Content.GRAPH
                && !new ColumnNames(names).namesBothEnds()
                && (wanted.source() == null || wanted.target() == null)) {
            throw lines.error(
                    0,
                    "the JSON has no list of edges, and no source and target among the keys " + ReadFacts.list(names)
                            + "; name them with --source-column and --target-column");
        }
    }

    private void add(Map<String, JsonInput.Cell> cells) {
        cells.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
        if (columns.size() > MOST_KEYS) {
            throw lines.error("the records have more than " + MOST_KEYS + " different keys");
        }
        StringBuilder row = new StringBuilder();
        for (String key : columns.keySet()) {
            JsonInput.Cell cell = cells.getOrDefault(key, new JsonInput.Cell(JsonInput.Kind.NULL, ""));
            if (cell.text().length() > Character.MAX_VALUE && cell.isPresent()) {
                cell = new JsonInput.Cell(JsonInput.Kind.OTHER, "");
            }
            hasPlainValue |= cell.isPresent();
            String text = cell.isPresent() ? cell.text() : "";
            row.append((char) KINDS.indexOf(cell.kind()))
                    .append((char) text.length())
                    .append(text);
        }
        rows.add(row.toString());
        lineNumbers.enqueue(Math.max(1, lines.number()));
    }

    @Override
    public List<String> columns() {
        return names;
    }

    /** A cell is held as its kind, its length and its text. A list or an object becomes a text that is neither an id nor a weight. */
    @Override
    public long next(Row row) {
        String cells = rows.poll();
        if (cells == null) {
            return 0;
        }
        for (int at = 0; at < cells.length(); at += 2 + cells.charAt(at + 1)) {
            String text = cells.substring(at + 2, at + 2 + cells.charAt(at + 1));
            switch (KINDS.get(cells.charAt(at))) {
                case NUMBER -> row.number(text);
                case TEXT -> row.text(text);
                case NULL -> row.absent();
                case NUMBERS, OTHER -> row.number(Fields.NESTED);
            }
        }
        return lineNumbers.dequeueLong();
    }
}
