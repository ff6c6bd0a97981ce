package org.layph.formats.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names that exporters and people give to the columns of an edge table. */
public final class ColumnNames {
    private static final Pattern SOURCE = Pattern.compile("(source|src|from|start|origin|outv|parent|sender|citing)"
            + "(node|vertex)?(id|name)?|(node|vertex|id|user|v|n)(id)?(1|a|from)|u|tail|head");
    private static final Pattern TARGET =
            Pattern.compile("(target|tgt|trg|dst|dest|destination|to|end|inv|child|receiver"
                    + "|recipient|cited)(node|vertex)?(id|name)?|(node|vertex|id|user|v|n)(id)?(2|b|to)|v|head|tail");
    private static final Pattern WEIGHT = Pattern.compile("(edge)?weights?|w|wt");
    private static final Pattern LIKE_WEIGHT = Pattern.compile(
            "cost|distance|dist|length|value|capacity|rating|score|strength|count|amount|probability|traveltime");
    private static final Pattern TIME = Pattern.compile(
            "t|ts|year|day|epoch|when|since|(unix|start|event)?(time|date)|.*(timestamp|datetime)s?|(created|updated)(at|on)?");
    private static final Pattern OPERATION = Pattern.compile("op|operation|action|change|kind|type|event|update");
    private static final Pattern VERTEX = Pattern.compile("(node|vertex)(id|name)?|vid|nodes|vertices");

    private final List<String> names;
    private final List<String> keys;

    public ColumnNames(List<String> names) {
        this.names = names;
        this.keys = names.stream().map(ColumnNames::key).toList();
    }

    /** Drops case, punctuation, units, and the types and id spaces of Neo4j and Gremlin. */
    private static String key(String name) {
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

    public boolean namesBothEnds() {
        return source() >= 0 && target() >= 0;
    }

    public int source() {
        return find(SOURCE, -1);
    }

    public int target() {
        return find(TARGET, source());
    }

    public int weight() {
        int exact = find(WEIGHT, -1);
        return exact >= 0 ? exact : find(LIKE_WEIGHT, -1);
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

    /** Gephi's column that says Directed or Undirected. */
    int type() {
        return keys.indexOf("type");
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
        int found = -1;
        for (int column = 0; column < keys.size(); column++) {
            String key = keys.get(column);
            if (column != except && pattern.matcher(key).matches()) {
                if (key.matches("(source|target|src|dst).*")) {
                    return column;
                }
                found = found < 0 || (keys.get(found).length() == 1 && key.length() > 1) ? column : found;
            }
        }
        return found;
    }
}
