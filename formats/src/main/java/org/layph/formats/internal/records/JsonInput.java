package org.layph.formats.internal.records;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.text.Lines;
import org.layph.formats.internal.text.WholeNumbers;
import org.layph.graph.VertexId;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A cursor over JSON, whose faults name the line. It reads no further than the token that it returns. */
public final class JsonInput {
    /** The attributes of a vertex or an edge may stand in an object under one of these keys. */
    private static final Set<String> WRAPPERS = Set.of("data", "properties", "attributes", "attrs", "metadata");

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .build();

    /** What a value is. A truth value counts as a number, since neither is quoted. */
    public enum Kind {
        NUMBER,
        TEXT,
        NULL,
        NUMBERS,
        OTHER
    }

    /** A value of a record. An array of numbers has its numbers with commas between them. */
    public record Cell(Kind kind, String text) {
        public boolean isPresent() {
            return kind == Kind.NUMBER || kind == Kind.TEXT;
        }
    }

    private final Lines lines;
    private final JsonParser parser;

    public JsonInput(Lines lines) {
        this.lines = lines;
        parser = FACTORY.createParser(ObjectReadContext.empty(), lines.rest());
    }

    /** Moves to the next token, and has faults blame its line. Returns null at the end. */
    public @Nullable JsonToken next() {
        JsonToken token = parsing(parser::nextToken);
        if (token != null) {
            lines.blame(parser.currentTokenLocation().getLineNr());
        }
        return token;
    }

    public @Nullable JsonToken current() {
        return parser.currentToken();
    }

    /** Moves to the value of the object's next key, and returns the key; null at the object's end. */
    public @Nullable String nextKey() {
        if (next() != JsonToken.PROPERTY_NAME) {
            return null;
        }
        String key = parser.currentName();
        next();
        return key;
    }

    /** Moves to the array's next value; false at the array's end. */
    public boolean nextElement() {
        JsonToken token = next();
        return token != null && token != JsonToken.END_ARRAY;
    }

    public void skip() {
        parsing(parser::skipChildren);
    }

    /** Reads the current object by key, or the current array by position from 1. Faults then blame its first line. */
    public Map<String, Cell> record() {
        long line = lines.number();
        Map<String, Cell> cells = new LinkedHashMap<>();
        if (current() == JsonToken.START_OBJECT) {
            readObject(cells, true);
        } else if (current() == JsonToken.START_ARRAY) {
            while (nextElement()) {
                if (current() == JsonToken.START_OBJECT && cells.size() >= 2) {
                    readObject(cells, false);
                } else {
                    cells.put(String.valueOf(cells.size() + 1), cell());
                }
            }
        } else {
            cells.put("1", cell());
        }
        lines.blame(line);
        return cells;
    }

    /** A key of the record itself beats the same key in a wrapper, wherever the two stand. */
    private void readObject(Map<String, Cell> cells, boolean top) {
        for (String key = nextKey(); key != null; key = nextKey()) {
            if (top && current() == JsonToken.START_OBJECT && WRAPPERS.contains(key)) {
                readObject(cells, false);
            } else if (top) {
                cells.put(key, cell());
            } else {
                cells.putIfAbsent(key, cell());
            }
        }
    }

    /** Reads the current value. An object with an id stands for that id, as the ends of D3's links do. */
    public Cell cell() {
        JsonToken token = requireNonNull(current());
        if (token == JsonToken.START_OBJECT) {
            Cell id = new Cell(Kind.OTHER, "");
            for (String key = nextKey(); key != null; key = nextKey()) {
                if (key.equals("id") && requireNonNull(current()).isScalarValue()) {
                    id = cell();
                } else {
                    skip();
                }
            }
            return id;
        }
        if (token == JsonToken.START_ARRAY) {
            StringJoiner numbers = new StringJoiner(",");
            boolean numeric = true;
            while (nextElement()) {
                numeric &= requireNonNull(current()).isNumeric();
                numbers.add(numeric ? parsing(parser::getString) : "");
                skip();
            }
            return numeric ? new Cell(Kind.NUMBERS, numbers.toString()) : new Cell(Kind.OTHER, "");
        }
        Kind kind =
                token == JsonToken.VALUE_NULL ? Kind.NULL : token == JsonToken.VALUE_STRING ? Kind.TEXT : Kind.NUMBER;
        return new Cell(
                kind, kind == Kind.NULL ? "" : Normalizer.normalize(parsing(parser::getString), Normalizer.Form.NFC));
    }

    /** Returns the vertex that a cell names; a message calls the cell by the given words. */
    public VertexId id(@Nullable Cell cell, String what) {
        if (cell == null
                || !cell.isPresent()
                || cell.text().isEmpty()
                || cell.equals(new Cell(Kind.NUMBER, "NaN"))
                || Objects.requireNonNullElse(lines.settings().rules().missing(), Set.of())
                        .contains(cell.text())) {
            throw lines.error(what + " is missing, or is neither a number nor a string");
        }
        OptionalLong whole =
                cell.kind() == Kind.NUMBER ? WholeNumbers.parse(lines, cell.text(), true) : OptionalLong.empty();
        return whole.isPresent() ? VertexId.of(whole.getAsLong()) : VertexId.of(cell.text());
    }

    private <T extends @Nullable Object> T parsing(Supplier<T> step) {
        try {
            return step.get();
        } catch (JacksonException malformed) {
            long line = malformed.getLocation() == null
                    ? lines.number()
                    : Math.max(0, malformed.getLocation().getLineNr());
            String reason = String.valueOf(malformed.getOriginalMessage())
                    .replaceFirst(
                            "(?s)(: expected close| \\(start marker| \\(for | \\(\\d+, from|: enable `|\\n).*", "");
            throw lines.error(line, "the JSON is malformed or truncated: " + reason)
                    .needingDecision();
        }
    }
}
