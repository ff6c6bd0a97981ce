package org.layph.formats.internal.records;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;

/** Opens a table as lines of text, whether its file is text, JSON or Parquet. */
public final class Tables {
    private static final int HEAD = 1 << 16;
    private static final Pattern JSON = Pattern.compile(
            "\\s*+(\\{\\s*+[\"}]|\\[\\s*+([\\[{\\]]|(-?[\\d.]++|\"[^\"]*+\")\\s*+(,(?!\\])|\\]\\s*+\\z)))");
    private static final Pattern WITH_VERTICES =
            Pattern.compile("\"(nodes|links|edges|elements|vertices|graph|graphs|adjacency)\"\\s*+:\\s*+[\\[{]");
    private static final Pattern TWO_OBJECTS = Pattern.compile("\\s*+\\{[^\\n]*\\}[ \\t\\r]*+\\n\\s*+\\{");

    private static final Pattern LEADING_COMMENTS = Pattern.compile("\\A(\\s++|(#|//)[^\\r\\n]*+){0,200}+");

    private Tables() {}

    /** The input must have been unpacked. Its facts get the format, if that is Parquet or a JSON table. */
    public static Lines open(Input input, ReadSettings settings, Input.Content content) {
        if (input.isLive(content)) {
            return new Lines(input, settings);
        }
        GraphFormat given = content == Input.Content.GRAPH ? settings.format() : null;
        if (given == null ? isParquet(input) : given == GraphFormat.PARQUET) {
            input.facts().setFormat(GraphFormat.PARQUET);
            return asText(input, settings, ParquetSupport.find(input.name()).read(input.openSeekable(), input.name()));
        }
        Lines lines = new Lines(input, settings);
        if (content != Input.Content.UPDATES
                && (given == null ? isJson(lines) : given == GraphFormat.JSON)
                && !isJsonNetwork(lines)) {
            input.facts().setFormat(GraphFormat.JSON);
            return asText(input, settings, new JsonTable(lines, content));
        }
        return lines;
    }

    /** A name too may begin with PAR1, but no text has a control character after it. */
    private static boolean isParquet(Input input) {
        byte[] head = input.peek(5);
        return head.length == 5
                && new String(head, 0, 4, StandardCharsets.ISO_8859_1).matches("PAR[1E]")
                && head[4] >= 0
                && head[4] < ' '
                && "\t\n\r".indexOf(head[4]) < 0;
    }

    public static boolean isJson(Lines lines) {
        return JSON.matcher(withoutComments(lines.head(HEAD))).lookingAt();
    }

    /** Whether the JSON is one object with lists of vertices and edges, and not a series of records. */
    private static boolean isJsonNetwork(Lines lines) {
        String whole = lines.head(HEAD);
        String head = withoutComments(whole);
        return head.startsWith("{")
                && !TWO_OBJECTS.matcher(head).lookingAt()
                && (whole.length() == HEAD || WITH_VERTICES.matcher(head).find());
    }

    private static Lines asText(Input input, ReadSettings settings, Records records) {
        RecordText text = new RecordText(records);
        return new Lines(
                input.rewrittenAs(text, text::lineInFile),
                settings.forRecords(!records.columns().isEmpty()));
    }

    private static String withoutComments(String head) {
        return LEADING_COMMENTS.matcher(head).replaceFirst("");
    }
}
