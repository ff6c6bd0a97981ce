package org.layph.formats.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Finds the two columns of an edge's ends by their names, which must belong together: {@code from_x} goes with {@code to_x}. */
final class EndColumns {
    /** The columns count from 0. */
    record Pair(int source, int target) {}

    /** The words for the two ends, the surest first. Any word on the left may meet any on the right. */
    private static final List<String> FAMILIES = List.of(
            "source,src>target,tgt,trg,dst,dest,destination",
            "from>to",
            "origin,orig>destination,dest,dst",
            "outv>inv",
            "sender>receiver,recipient",
            "parent>child",
            "citing>cited",
            "subject>object",
            "init>term",
            "payer>payee",
            "caller>callee",
            "departure>arrival",
            "pickup>dropoff",
            "start>end");

    private static final Pattern NOT_A_VERTEX = Pattern.compile(
            ".*(time|date|stamp|year|month|day|hour|lat|latitude|lon|lng|long|longitude|weight|type|count|degree|score|bytes)s?|x|y|z|at|ts|port|pos|position|offset");
    private static final Pattern PLAIN_STEM = Pattern.compile("(node|vertex)?(id|name)?");

    private EndColumns() {}

    /** Returns the best pairs, of which there are several only if the names do not decide. */
    static List<Pair> best(List<String> keys) {
        SortedMap<Integer, Set<Pair>> byRank = new TreeMap<>();
        for (int family = 0; family < FAMILIES.size(); family++) {
            String[] sides = FAMILIES.get(family).split(">", -1);
            for (String source : sides[0].split(",", -1)) {
                for (String target : sides[1].split(",", -1)) {
                    int order = family;
                    forEachPair(
                            keys,
                            source,
                            target,
                            (stem, pair) -> byRank.computeIfAbsent(rank(order, stem), absent -> new LinkedHashSet<>())
                                    .add(pair));
                }
            }
        }
        return byRank.isEmpty() ? List.of() : List.copyOf(requireNonNull(byRank.get(byRank.firstKey())));
    }

    /** Returns pairs such as {@code gene1} and {@code gene2}. Vertices too have such names, so these never prove a header. */
    static List<Pair> numbered(List<String> keys) {
        Set<Pair> pairs = new LinkedHashSet<>();
        forEachPair(keys, "1", "2", (stem, pair) -> pairs.add(pair));
        forEachPair(keys, "a", "b", (stem, pair) -> pairs.add(pair));
        pairs.removeIf(pair -> keys.get(pair.source()).matches("\\d+"));
        return List.copyOf(pairs);
    }

    /** A plain name beats one with an affix, and an id beats a name. Start and end come last, since they are as often times. */
    private static int rank(int family, String stem) {
        int ofStem = stem.isEmpty() ? 0 : stem.endsWith("id") ? 1 : stem.endsWith("name") ? 3 : 2;
        return (family == FAMILIES.size() - 1 ? 10_000 : 0)
                + (PLAIN_STEM.matcher(stem).matches() ? 0 : 1000)
                + 10 * family
                + ofStem;
    }

    private static void forEachPair(
            List<String> keys, String sourceWord, String targetWord, BiConsumer<String, Pair> found) {
        for (int source = 0; source < keys.size(); source++) {
            String key = keys.get(source);
            boolean prefixed = key.startsWith(sourceWord);
            if (prefixed || key.endsWith(sourceWord)) {
                String stem = prefixed
                        ? key.substring(sourceWord.length())
                        : key.substring(0, key.length() - sourceWord.length());
                int target = keys.indexOf(prefixed ? targetWord + stem : stem + targetWord);
                if (target >= 0 && !NOT_A_VERTEX.matcher(stem).matches()) {
                    found.accept(stem, new Pair(source, target));
                }
            }
        }
    }
}
