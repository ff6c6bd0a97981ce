package org.layph.formats.internal.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.text.Lines;

/** The columns that say which ways an edge leads: a flag, or the two costs of a routing table. */
public final class DirectionColumns {
    private static final Pattern TRUE_IF_DIRECTED = Pattern.compile("(is)?(directed|oneway)");
    private static final Pattern TRUE_IF_UNDIRECTED =
            Pattern.compile("(is)?(undirected|bidirectional|twoway|bothways)");
    private static final Pattern IN_WORDS = Pattern.compile("(edge)?(type|direction|directionality|dir)");

    /** OSMnx has these beside its flag, and already lists a street that is open both ways twice. */
    private static final Set<String> OF_OSMNX = Set.of("key", "reversed");

    /** Which ways a row leads, as seen from its source. */
    enum Way {
        FORWARD,
        BACKWARD,
        BOTH,
        UNSTATED
    }

    private final List<String> keys;
    private int flag = ColumnChoice.NONE;
    private int cost = ColumnChoice.NONE;
    private int reverseCost = ColumnChoice.NONE;

    /** Geofabrik's road files write F, T and B for forward, backward and both. */
    private boolean lettersOfGeofabrik;

    /** @param cells gives the first cells of a column */
    DirectionColumns(ColumnNames header, ReadSettings settings, IntFunction<List<String>> cells) {
        keys = header.keys();
        String wanted = settings.columns().weight();
        for (int column = 0; column < keys.size(); column++) {
            int forward = keys.indexOf(
                    keys.get(column).replaceFirst("^(reverse|rev|backward|r(?=cost))|(reverse|rev|backward)$", ""));
            boolean isCost = forward >= 0
                    && forward != column
                    && WeightChoice.isWeightLike(header.names().get(forward));
            if (isCost && (wanted == null || header.named(wanted) != column) && prefers(header, forward, wanted)) {
                cost = forward;
                reverseCost = column;
            }
            if (!settings.undirected()
                    && isFlag(column, cells)
                    && (flag == ColumnChoice.NONE || keys.get(column).compareTo(keys.get(flag)) < 0)) {
                flag = column;
            }
        }
        flag = reverseCost == ColumnChoice.NONE ? flag : ColumnChoice.NONE;
    }

    /** Of several pairs of costs, the one that the user names comes first, and then the one with the shortest name. */
    private boolean prefers(ColumnNames header, int forward, @Nullable String wanted) {
        Comparator<Integer> order = Comparator.<Integer, Boolean>comparing(
                        column -> wanted == null || header.named(wanted) != column)
                .thenComparing(column -> keys.get(column).length())
                .thenComparing(keys::get);
        return cost == ColumnChoice.NONE || order.compare(forward, cost) < 0;
    }

    private boolean isFlag(int column, IntFunction<List<String>> cells) {
        String key = keys.get(column);
        if (key.endsWith("oneway")) {
            lettersOfGeofabrik = cells.apply(column).contains("B");
            if (!Collections.disjoint(keys, OF_OSMNX)) {
                return false;
            }
        }
        if (IN_WORDS.matcher(key).matches()) {
            List<String> words = cells.apply(column);
            return !words.isEmpty() && words.stream().allMatch(word -> wayOf(key, word) != null);
        }
        return (TRUE_IF_DIRECTED.matcher(key).matches()
                        || TRUE_IF_UNDIRECTED.matcher(key).matches())
                && (cells.apply(column).isEmpty()
                        || cells.apply(column).stream().anyMatch(word -> wayOf(key, word) != null));
    }

    private @Nullable Way wayOf(String key, String cell) {
        String word = cell.toLowerCase(Locale.ROOT).replaceAll("(?<=[a-z])[-_ ]|\\.0$", "");
        Way ifTrue = TRUE_IF_UNDIRECTED.matcher(key).matches() ? Way.BOTH : Way.FORWARD;
        Way ifFalse = ifTrue == Way.BOTH ? Way.FORWARD : Way.BOTH;
        boolean isBoolean = !IN_WORDS.matcher(key).matches();
        boolean oneWay = key.endsWith("oneway");
        return switch (word) {
            case "" -> Way.UNSTATED;
            case "directed", "oneway", "unidirectional", "->" -> Way.FORWARD;
            case "undirected", "mutual", "bidirectional", "twoway", "<->", "--" -> Way.BOTH;
            case "forward" -> key.endsWith("type") ? null : Way.FORWARD;
            case "both" -> key.endsWith("type") ? null : Way.BOTH;
            case "<-" -> Way.BACKWARD;
            case "true", "yes", "y", "1" -> isBoolean ? ifTrue : null;
            case "false", "no", "n", "0" -> isBoolean ? ifFalse : null;
            case "-1" -> oneWay ? Way.BACKWARD : null;
            case "b" -> oneWay ? Way.BOTH : null;
            case "t" -> oneWay ? (lettersOfGeofabrik ? Way.BACKWARD : null) : isBoolean ? ifTrue : null;
            case "f" -> oneWay ? (lettersOfGeofabrik ? Way.FORWARD : null) : isBoolean ? ifFalse : null;
            default -> null;
        };
    }

    /** For input in which each row is just one edge. A reverse cost would be lost, and a flag may be true of every row. */
    public static void checkUnused(Lines lines, ColumnNames names) {
        DirectionColumns found = new DirectionColumns(names, lines.settings(), column -> List.of());
        if (found.reverseCost != ColumnChoice.NONE) {
            throw lines.error("each row here is one edge, so it cannot have a reverse cost; give each direction a row")
                    .needingDecision();
        }
        if (found.flag != ColumnChoice.NONE) {
            lines.notice(
                    "flag",
                    lines.number(),
                    "each row here is one edge, so the column " + Lines.quote(names.label(found.flag))
                            + " was passed over");
        }
    }

    /** Whether any column says something of directions. */
    boolean exist() {
        return flag != ColumnChoice.NONE || reverseCost != ColumnChoice.NONE;
    }

    int flag() {
        return flag;
    }

    int cost() {
        return cost;
    }

    int reverseCost() {
        return reverseCost;
    }

    /** What a cell of the flag column says, or null if it is no known word. */
    @Nullable
    Way wayOf(String cell) {
        return wayOf(keys.get(flag), cell);
    }
}
