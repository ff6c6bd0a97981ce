package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.text.Lines;

/** Tells apart the formats that are nothing but rows of integers, by what their rows must satisfy. */
final class NumericShape {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern INTEGER = Pattern.compile("\\d{1,18}");
    private static final long NO_INTEGER = -1;

    private final Lines lines;
    private final String name;
    private final boolean whole;
    private final List<long[]> rows;
    private final List<long[]> body;
    private final long[] header;

    /** Takes the first lines, the first of which is not blank, and whether they are the whole file. */
    NumericShape(Lines lines, List<String> text, boolean whole) {
        this.lines = lines;
        this.name = lines.input().plainName();
        this.whole = whole;
        rows = text.stream().map(NumericShape::integers).toList();
        header = rows.get(0);
        body = rows.subList(1, rows.size());
    }

    private static long[] integers(String row) {
        return BLANKS.splitAsStream(row)
                .filter(token -> !token.isEmpty())
                .mapToLong(token -> INTEGER.matcher(token).matches() ? Long.parseLong(token) : NO_INTEGER)
                .toArray();
    }

    GraphFormat format() {
        ReadSettings settings = lines.settings();
        boolean asTable = settings.header() != null
                || settings.delimiter() != null
                || settings.columns().source() != null;
        if (asTable || header.length == 0 || LongStream.of(header).anyMatch(value -> value == NO_INTEGER)) {
            return GraphFormat.EDGE_LIST;
        }
        if (name.endsWith(".mtx") && header.length == 3 && header[0] == header[1]) {
            return GraphFormat.MATRIX_MARKET;
        }
        Set<Integer> widths =
                body.stream().map(row -> row.length).filter(width -> width > 0).collect(Collectors.toSet());
        boolean integers = body.stream().flatMapToLong(LongStream::of).noneMatch(value -> value == NO_INTEGER);
        boolean likeEdges = widths.size() == 1 && !widths.contains(1);
        if (integers && header.length == 1 && (name.endsWith(".graph-txt") || (!likeEdges && isCounted()))) {
            return GraphFormat.WEBGRAPH_TEXT;
        }
        if (integers && isMetis(likeEdges && widths.contains(header.length))) {
            return GraphFormat.METIS;
        }
        if (integers && isAdjacency()) {
            lines.notice(
                    "format",
                    0,
                    "the rows differ in length, so each was read as a vertex and its successors; --format overrules this");
            return GraphFormat.ADJACENCY_LIST;
        }

        return GraphFormat.EDGE_LIST;
    }

    private boolean isCounted() {
        return body.stream().skip(header[0]).allMatch(row -> row.length == 0)
                && body.stream().flatMapToLong(LongStream::of).allMatch(successor -> successor < header[0]);
    }

    private boolean isMetis(boolean likeEdgeList) {
        long code = header.length > 2 ? header[2] : 0;
        if (header.length < 2 || header.length > 4 || !MetisReader.Layout.isCode(code)) {
            return false;
        }
        boolean named = name.matches("(?s).*\\.(graph|metis|chaco)");
        MetisReader.Layout layout = MetisReader.Layout.of(code, header.length > 3 ? Math.min(1000, header[3]) : 1);
        long mutual = mutualMentions(layout);
        boolean complete = whole && mutual == 2 * header[1] && mutual > 0;
        if (likeEdgeList) {
            if (complete && !named) {
                lines.notice("format", 0, "read as an edge list, but it is also valid METIS; --format settles it");
            }
            return named && (complete || (!whole && mutual > 0));
        }
        boolean ragged = body.stream().anyMatch(row -> row.length > 0 && (row.length == 1 || row.length > 3));
        return complete || (named && (ragged || mutual >= 0)) || (ragged && mutual >= (whole ? 6 : 0));
    }

    /** How many mentions of neighbours within the sample there are, or -1 if METIS would not allow these rows. */
    private long mutualMentions(MetisReader.Layout layout) {
        LongOpenHashSet mentions = new LongOpenHashSet();
        for (int vertex = 1; vertex <= body.size(); vertex++) {
            long[] row = body.get(vertex - 1);
            for (int field = layout.leadingFields(); field < row.length; field += layout.step()) {
                if (vertex > header[0] || row[field] < 1 || row[field] > header[0] || row[field] == vertex) {
                    return -1;
                }
                if (row[field] <= body.size()) {
                    mentions.add((long) vertex << 32 | row[field]);
                }
            }
        }
        boolean symmetric = mentions.longStream().allMatch(pair -> mentions.contains(Long.rotateLeft(pair, 32)));
        return symmetric ? mentions.size() : -1;
    }

    /** An edge list with a bad row or two must stay an edge list, so that the bad row is reported. */
    private boolean isAdjacency() {
        List<long[]> filled = rows.stream().filter(row -> row.length > 0).toList();
        Map<Integer, Long> widths =
                filled.stream().collect(Collectors.groupingBy(row -> row.length, Collectors.counting()));
        boolean distinct = filled.stream().mapToLong(row -> row[0]).distinct().count() == filled.size();
        boolean varied = widths.size() >= 3
                && Collections.max(widths.keySet()) >= 4
                && 10 * Collections.max(widths.values()) < 7L * filled.size();
        return distinct && (varied || name.matches("(?s).*\\.adj(list)?"));
    }
}
