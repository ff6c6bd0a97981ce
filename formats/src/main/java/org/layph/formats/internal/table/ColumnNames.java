package org.layph.formats.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that exporters and people give to the columns of an edge table. */
public final class ColumnNames {
    private static final Pattern SOURCE = Pattern.compile("(source|src|from|start|origin|outv|parent|sender|citing)"
            + "(node|vertex)?(id|name)?|(node|vertex|id|user|v|n)(id)?(1|a|from)|u|tail|head");
    private static final Pattern TARGET =
            Pattern.compile("(target|tgt|trg|dst|dest|destination|to|end|inv|child|receiver"
                    + "|recipient|cited)(node|vertex)?(id|name)?|(node|vertex|id|user|v|n)(id)?(2|b|to)|v|head|tail");

    private static final Pattern TIME = Pattern.compile(
            "(t|ts|year|day|epoch|when|since|(unix|start|event)?(time|date)|.*(timestamp|datetime)|(created|updated)(at|on)?)"
                    + "(s|ms|us|ns|secs?|seconds|millis|micros|nanos|utc)?");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern ROW_INDEX = Pattern.compile("|unnamed|index|row(id|name|num|number)?s?|(edge|link)id");
    private static final Pattern ID_SPACE = Pattern.compile("(?i):(START_|END_)?ID\\(([^()]+)\\)");
    private static final Pattern OPERATION = Pattern.compile("op|operation|action|change|kind|type|event|update");
    private static final Pattern VERTEX = Pattern.compile("(node|vertex)(id|name)?|vid|nodes|vertices");

    private final List<String> names;
    private final List<String> keys;
    private @Nullable List<EndColumns.Pair> ends;

    public ColumnNames(List<String> names) {
        this.names = names;
        this.keys = names.stream().map(ColumnNames::key).toList();
    }

    /** Drops case, punctuation, units, and the types and id spaces of Neo4j and Gremlin. */
    static String key(String name) {
        String lower = name.substring(0, Math.min(100, name.length()))
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*", "");
        return lower.replaceFirst(".*:(start_id|end_id|id)$", "$1")
                .replaceFirst("(?<=.):.*", "")
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    public List<String> names() {
        return names;
    }

    /** Splits a name into its words in lower case, at punctuation and at capitals. */
    static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name.substring(0, Math.min(100, name.length())))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether the cells are consecutive integers from this one. */
    public static boolean countsFrom(int first, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(index -> cells.get(index).equals(String.valueOf(first + index)));
    }

    List<String> keys() {
        return keys;
    }

    /** The pairs of columns that are best named like the two ends of an edge. More than one is a tie. */
    List<EndColumns.Pair> ends() {
        if (ends == null) {
            ends = EndColumns.best(keys);
            // Two plain names of different kinds, such as node1 and node2 or src and to, beat start and end and any
            // affix.
            int source = find(SOURCE, -1, true);
            int target = find(TARGET, source, true);
            if (!ends.isEmpty()
                    && source >= 0
                    && target >= 0
                    && !(isPlainEnd(SOURCE, ends.get(0).source())
                            && isPlainEnd(TARGET, ends.get(0).target()))
                    && keys.get(source).length() > 1) {
                ends = List.of(new EndColumns.Pair(source, target));
            }
        }
        return ends;
    }

    public boolean namesBothEnds() {
        return source() >= 0 && target() >= 0;
    }

    public int source() {
        return ends().isEmpty() ? find(SOURCE, -1) : ends().get(0).source();
    }

    public int target() {
        return ends().isEmpty() ? find(TARGET, source()) : ends().get(0).target();
    }

    /** Whether the column only numbers the rows, as those do that pandas and R write first. */
    public boolean isRowIndex(int column) {
        return column < keys.size() && ROW_INDEX.matcher(keys.get(column)).matches();
    }

    /** The id space that Neo4j's import format gives a column, as in {@code :START_ID(Shop)}; empty if it has none. */
    public String idSpace(int column) {
        Matcher space = ID_SPACE.matcher(column < names.size() ? names.get(column) : "");
        return space.find() ? space.group(2) : "";
    }

    /** The column as a report calls it: by its name, or by its number from 1 if it has none or that is a number. */
    public String label(int column) {
        return column < names.size() && !names.get(column).matches("\\s*\\d*\\s*")
                ? names.get(column)
                : String.valueOf(column + 1);
    }

    public int time() {
        return find(TIME, -1);
    }

    public int operation() {
        return find(OPERATION, -1);
    }

    /** The column of ids in a table of vertices. */
    public int vertex() {
        return identifier() >= 0
                ? identifier()
                : Math.max(keys.indexOf("name"), keys.contains("name") ? -1 : keys.indexOf("label"));
    }

    /** A column that is called an id in so many words. */
    public int identifier() {
        return keys.contains("id") ? keys.indexOf("id") : find(VERTEX, -1);
    }

    /** The column with this name, or -1. */
    public int named(String name) {
        for (int column = 0; column < names.size(); column++) {
            if (names.get(column).strip().equalsIgnoreCase(name.strip())) {
                return column;
            }
        }
        return key(name).isEmpty() ? -1 : keys.indexOf(key(name));
    }

    /** Of several that fit, a full word beats a letter, and then the first wins. */
    private int find(Pattern pattern, int except) {
        return find(pattern, except, false);
    }

    private boolean isPlainEnd(Pattern pattern, int column) {
        return pattern.matcher(keys.get(column)).matches() && !keys.get(column).matches("start|end");
    }

    private int find(Pattern pattern, int except, boolean onlyPlainEnds) {
        int found = -1;
        for (int column = 0; column < keys.size(); column++) {
            String key = keys.get(column);
            if (column != except
                    && (onlyPlainEnds
                            ? isPlainEnd(pattern, column)
                            : pattern.matcher(key).matches())) {
                if (key.matches("(source|target|src|dst).*")) {
                    return column;
                }
                found = found < 0 || (keys.get(found).length() == 1 && key.length() > 1) ? column : found;
            }
        }
        return found;
    }
}
