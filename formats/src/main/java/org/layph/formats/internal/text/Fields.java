package org.layph.formats.internal.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.layph.formats.internal.output.TextOutput;
import org.layph.graph.VertexId;
import org.layph.program.WeightRange;

/** The fields of the current line, trimmed and unquoted. Empty fields at the end do not count. */
public final class Fields {
    /** What stands in a table for a list or an object of JSON or Parquet. It is neither an id nor a number. */
    public static final String NESTED = "[...]";

    /** The delimiter that stands for any run of spaces and tabs. */
    public static final char BLANKS = ' ';

    static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!)");

    private static final Pattern SEVERAL_NUMBERS = Pattern.compile("\\d++[\\p{Z}\\t][\\d.\\p{Z}\\t]++");
    private static final long NOT_PLAIN = Long.MIN_VALUE;
    private static final int LONGEST_NAME = 1 << 16;
    private static final Pattern EDGE_SPACES =
            Pattern.compile("^[\\p{Z}\\x{200B}]++|(?<![\\p{Z}\\x{200B}])[\\p{Z}\\x{200B}]++$");

    private final Lines lines;
    private final Decimals decimals;
    private final BitSet quoted = new BitSet();

    /** Offsets from the start of the line, which moves when a quoted field makes it longer. */
    private int[] bounds = new int[16];

    private int count;
    private boolean usualWordsAreNames;

    public Fields(Lines lines) {
        this.lines = lines;
        this.decimals = new Decimals(lines);
    }

    public Decimals decimals() {
        return decimals;
    }

    public int count() {
        return count;
    }

    public boolean isEmpty(int field) {
        return field >= count || bounds[2 * field] == bounds[2 * field + 1];
    }

    /** Splits the line, which takes in further lines while a quote is open. Between blanks, a lone # starts a comment. */
    public int split(char delimiter) {
        return split(delimiter, true);
    }

    /** Splits this line alone, whatever its quotes are like. */
    public int splitLoosely(char delimiter) {
        return split(delimiter, false);
    }

    private int split(char delimiter, boolean strict) {
        count = 0;
        quoted.clear();
        int at = skipBlanks(0, delimiter);
        while (at < length()) {
            if (delimiter == BLANKS
                    && byteAt(at) == '#'
                    && count > 0
                    && (at + 1 == length() || Lines.isBlank(byteAt(at + 1)))) {
                break;
            }
            int after = byteAt(at) == '"' ? quotedField(at, delimiter, strict) : -1;
            at = after < 0 ? plainField(at, delimiter) : after;
            at = skipBlanks(delimiter == BLANKS ? at : at + 1, delimiter);
        }
        while (count > 0 && isEmpty(count - 1)) {
            count--;
        }
        return count;
    }

    private int plainField(int from, char delimiter) {
        byte[] bytes = lines.bytes();
        int start = lines.start();
        int end = lines.end();
        int at = start + from;
        while (at < end && (delimiter == BLANKS ? !Lines.isBlank(bytes[at]) : bytes[at] != delimiter)) {
            at++;
        }
        int last = at;
        while (last > start + from && Lines.isBlank(bytes[last - 1])) {
            last--;
        }
        add(from, last - start);
        return at - start;
    }

    /** Returns -1 if text follows the closing quote, which makes the quotes part of a plain field. */
    private int quotedField(int from, char delimiter, boolean strict) {
        int firstLineLength = length();
        int at = from + 1;
        while (true) {
            if (at >= length()) {
                if (!strict) {
                    return -1;
                }
                if (!lines.extend()) {
                    throw lines.error("a quote is never closed");
                }
            } else if (byteAt(at) != '"') {
                at++;
            } else if (at + 1 < length() && byteAt(at + 1) == '"') {
                at += 2;
            } else {
                break;
            }
        }
        int after = skipBlanks(at + 1, delimiter);
        if (after < length() && (delimiter == BLANKS ? after == at + 1 : byteAt(after) != delimiter)) {
            if (length() > firstLineLength) {
                throw lines.error("a quote is never closed");
            }
            return -1;
        }
        quoted.set(count);
        add(from + 1, at);
        return after;
    }

    private void add(int from, int to) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = to;
    }

    private int skipBlanks(int from, char delimiter) {
        int at = from;
        while (at < length() && Lines.isBlank(byteAt(at)) && (delimiter == BLANKS || byteAt(at) != delimiter)) {
            at++;
        }
        return at;
    }

    private int length() {
        return lines.end() - lines.start();
    }

    private byte byteAt(int offset) {
        return lines.bytes()[lines.start() + offset];
    }

    /** The field for recognising and for messages: bytes that are not UTF-8 do no harm. Empty if it is absent. */
    public String rough(int field) {
        if (field >= count) {
            return "";
        }
        int from = bounds[2 * field];
        return new String(lines.bytes(), lines.start() + from, bounds[2 * field + 1] - from, StandardCharsets.UTF_8);
    }

    public List<String> roughAll() {
        return IntStream.range(0, count).mapToObj(this::rough).toList();
    }

    /** The field as a name, with accents composed. */
    public String text(int field) {
        if (field >= count) {
            return "";
        }
        String text = name(lines, lines.start() + bounds[2 * field], lines.start() + bounds[2 * field + 1]);
        if (quoted.get(field)) {
            return text.replace("\"\"", "\"");
        }
        boolean trimmed = text.isEmpty() || (text.charAt(0) < 0x80 && text.charAt(text.length() - 1) < 0x80);
        return trimmed ? text : EDGE_SPACES.matcher(text).replaceAll("");
    }

    /** Decodes a slice of the current line. */
    public static String name(Lines lines, int from, int to) {
        if (to - from > LONGEST_NAME) {
            throw lines.error("a name is longer than " + LONGEST_NAME + " bytes");
        }
        byte[] bytes = lines.bytes();
        int at = from;
        while (at < to && bytes[at] >= 0) {
            at++;
        }
        if (at == to) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
        try {
            CharBuffer text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            return Normalizer.normalize(text, Normalizer.Form.NFC);
        } catch (CharacterCodingException notUtf8) {
            return westernName(lines, new String(bytes, from, to - from, Charset.forName("windows-1252")));
        }
    }

    /** Western words are mostly ASCII; text in another code page, read this way, is mostly not. */
    private static String westernName(Lines lines, String text) {
        long foreign = text.chars().filter(character -> character >= 0x80).count();
        boolean plausible = 2 * foreign <= text.length() + 1
                && text.chars()
                        .allMatch(c -> c < 0x80 || Character.isLetter(c) || "\u00a0°’‘“”–—€£®©·".indexOf(c) >= 0);
        if (lines.settings().encoding() != null || !plausible) {
            throw lines.error("the text is not UTF-8; name its encoding with --encoding, such as windows-1251 or GBK")
                    .needingDecision();
        }
        lines.notice(
                "encoding",
                lines.number(),
                "the text is not UTF-8, so it was read as windows-1252, as in " + Lines.quote(text)
                        + "; --encoding names another");
        return text;
    }

    public boolean isQuoted(int field) {
        return quoted.get(field);
    }

    /** Whether the field is a word that the user has said means no value. */
    public boolean isDeclaredMissing(int field) {
        Set<String> words = lines.settings().rules().missing();
        return words != null && !words.isEmpty() && words.contains(rough(field));
    }

    /** Whether the field is a word such as NA, of which the user has not said what it means. */
    public boolean looksMissing(int field) {
        return lines.settings().rules().missing() == null
                && !usualWordsAreNames
                && !isEmpty(field)
                && !quoted.get(field)
                && bounds[2 * field + 1] - bounds[2 * field] < 10
                && !isInteger(field)
                && MissingWords.isUsual(rough(field));
    }

    public void takeMissingWordsForNames() {
        usualWordsAreNames = true;
    }

    public VertexId id(int field) {
        return id(field, false);
    }

    private VertexId id(int field, boolean amongNumbers) {
        if (!isEmpty(field) && isDeclaredMissing(field)) {
            throw lines.error("column " + (field + 1) + " should name a vertex, but it is missing");
        }
        long plain = plainInteger(field);
        if (plain != NOT_PLAIN) {
            return VertexId.of(plain);
        }
        String text = text(field);
        if (text.isEmpty()) {
            throw lines.error("column " + (field + 1)
                    + " should name a vertex, but it is empty; remove any row of units or totals");
        }
        if (!quoted.get(field)
                && text.charAt(0) <= '9'
                && (SEVERAL_NUMBERS.matcher(text).matches()
                        || SPREADSHEET_ERROR.matcher(text).matches())) {
            throw lines.error(Lines.quote(text) + " cannot be a vertex without quotes: "
                    + (text.charAt(0) == '#'
                            ? "it is a spreadsheet's error"
                            : "it is several numbers, with another separator"));
        }
        if (!quoted.get(field) && text.equals(NESTED)) {
            throw lines.error("column " + (field + 1) + " should name a vertex, but it holds a list or an object");
        }
        if (looksMissing(field)) {
            throw lines.error(Lines.quote(text) + " may be a name or mean no value; say --missing none, or --missing "
                            + text)
                    .needingDecision();
        }
        OptionalLong whole = quoted.get(field) ? OptionalLong.empty() : WholeNumbers.parse(lines, text, amongNumbers);
        if (whole.isPresent()) {
            lines.notice(
                    "whole", lines.number(), "ids like " + text + " were read as integers; quotes keep them names");
            return VertexId.of(whole.getAsLong());
        }
        return VertexId.of(text);
    }

    /** An id in a file whose other ids are numbers, where a name is more likely a slip than meant. */
    public VertexId idAmongNumbers(int field) {
        VertexId id = id(field, true);
        if (!id.isNumber() && !quoted.get(field) && id.toString().matches("-?\\d+\\.\\d+([eE].*)?")) {
            lines.notice(
                    "fraction",
                    lines.number(),
                    "the fraction " + id + " became a vertex; --source-column and --target-column pick other columns");
        } else if (!id.isNumber() && !id.toString().matches("[-+]?[\\d.,]+")) {
            lines.notice(
                    "name",
                    lines.number(),
                    Lines.quote(id.toString()) + " became a vertex, though the other ids are numbers");
        }
        return id;
    }

    public boolean isInteger(int field) {
        return plainInteger(field) != NOT_PLAIN;
    }

    /** The field as an integer from min to max; a message calls it by the given words. */
    public long integer(int field, String what, long min, long max) {
        long value = plainInteger(field);
        if (value == NOT_PLAIN) {
            if (isEmpty(field)) {
                throw lines.error(what + " is missing");
            }
            try {
                value = WholeNumbers.parse(lines, rough(field), true).orElseGet(() -> Long.parseLong(rough(field)));
            } catch (NumberFormatException malformed) {
                throw lines.error(
                        what + " must be an integer from " + min + " to " + max + ", not " + Lines.quote(rough(field)));
            }
        }
        if (value < min || value > max) {
            throw lines.error(what + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    /** The field as a finite number. */
    public double number(int field, String what) {
        long plain = plainInteger(field);
        return plain != NOT_PLAIN ? (double) plain : decimals.parse(rough(field), what);
    }

    /** The field as a weight that the settings accept. */
    public double weight(int field) {
        return accepted(lines, number(field, "the weight"));
    }

    public static double accepted(Lines lines, double weight) {
        if (!lines.settings().weights().contains(weight)) {
            throw lines.error(outOfRange(weight, lines.settings().weights()));
        }
        return weight + 0.0;
    }

    public static String outOfRange(double weight, WeightRange range) {
        return "the weight " + (weight < 0 && range.min() >= 0 ? "is negative: it " : "") + "must be "
                + range.toString().replaceAll("\\.0\\b", "") + ", not " + TextOutput.format(weight);
    }

    /** The value of up to 18 digits without a leading zero. */
    private long plainInteger(int field) {
        if (isEmpty(field)) {
            return NOT_PLAIN;
        }
        byte[] bytes = lines.bytes();
        int from = lines.start() + bounds[2 * field];
        int to = lines.start() + bounds[2 * field + 1];
        if (to - from > 18 || (bytes[from] == '0' && to - from > 1)) {
            return NOT_PLAIN;
        }
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return NOT_PLAIN;
            }
            value = 10 * value + digit;
        }
        return value;
    }
}
