package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** Finds names that differ only in case, kind of space, width or a final period. Names are exact, so these are different vertices. */
public final class LookAlikes {
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\s]++");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern PADDED_NUMBER = Pattern.compile("\\+?0*(\\d{1,18})(\\.0*)?");
    private static final long FNV_PRIME = 0x100000001b3L;

    private final Long2ObjectOpenHashMap<String> byHash = new Long2ObjectOpenHashMap<>();
    private long count;
    private String example = "";

    /** Compares all vertices of the graph with each other. */
    public LookAlikes(Graph graph) {
        this(GraphStore.readable(graph).table());
    }

    public LookAlikes(VertexTable table) {
        for (int vertex = 0; vertex < table.limit(); vertex++) {
            String name = table.name(vertex);
            if (name != null) {
                String key = key(name);
                String earlier = byHash.putIfAbsent(hash(key), name);
                Matcher number = key.isEmpty() || key.charAt(0) > '9' ? null : PADDED_NUMBER.matcher(key);
                if (earlier != null && key(earlier).equals(key)) {
                    note(earlier, name);
                } else if (number != null
                        && number.matches()
                        && table.indexOf(Long.parseLong(number.group(1))) != VertexTable.ABSENT) {
                    note(number.group(1), name);
                }
            }
        }
    }

    /** Describes the graph's own look-alikes, if it has any. */
    public Optional<String> notice() {
        return count == 0
                ? Optional.empty()
                : Optional.of(count + (count == 1 ? " name looks like another" : " names look like others") + ", as "
                        + example + " do; they are different vertices");
    }

    public boolean hasNames() {
        return !byHash.isEmpty();
    }

    /** Describes how an id resembles a name of the graph, if it does without being the same. */
    public Optional<String> resemblance(VertexId id) {
        String key = id.isNumber() ? null : key(id.toString());
        String known = key == null || count > 0 ? null : byHash.get(hash(key));
        return known == null || known.equals(id.toString()) || !key(known).equals(key)
                ? Optional.empty()
                : Optional.of(Lines.quote(id.toString()) + " looks like " + Lines.quote(known)
                        + " of the graph, but is a different vertex");
    }

    /** The least pair is shown, so that the order of the rows does not matter. */
    private void note(String one, String other) {
        String pair = one.compareTo(other) < 0
                ? Lines.quote(one) + " and " + Lines.quote(other)
                : Lines.quote(other) + " and " + Lines.quote(one);
        example = count++ == 0 || pair.compareTo(example) < 0 ? pair : example;
    }

    private static String key(String name) {
        String plain = name;
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= ' ' || name.charAt(i) >= 0x80) {
                plain = SPACES.matcher(INVISIBLE
                                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                                .replaceAll(""))
                        .replaceAll(" ")
                        .strip();
                break;
            }
        }
        return (plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain).toLowerCase(Locale.ROOT);
    }

    private static long hash(String key) {
        long hash = key.length();
        for (int i = 0; i < key.length(); i++) {
            hash = (hash ^ key.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }
}
