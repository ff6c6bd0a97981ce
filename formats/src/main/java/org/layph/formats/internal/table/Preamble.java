package org.layph.formats.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.formats.internal.text.Lines;

/** What the comments and title lines above an edge list say about it. */
public final class Preamble {
    public static final String UNDIRECTED = "# layph: undirected";
    public static final String VERTEX = "# layph: vertex ";

    private static final Pattern KONECT = Pattern.compile("(?i)%\\s*(sym|asym|bip)\\s+\\w+.*");
    private static final Pattern KONECT_SIZES = Pattern.compile("%\\s*(\\d{1,18})\\s+(\\d{1,10})\\s+(\\d{1,10})");
    private static final Pattern SNAP_SIZES =
            Pattern.compile("(?i)#\\s*Nodes:\\s*(\\d{1,10})\\s+Edges:\\s*(\\d{1,18})");
    private static final Pattern TITLE = Pattern.compile("(?i)(un)?directed|(nodes|vertices|edges):?\\s+\\d+");

    private boolean undirected;
    private boolean konect;
    private boolean bipartite;
    private long leftVertices = -1;
    private long vertices = -1;
    private long edges = -1;
    private long sizeLine;
    private String lastComment = "";
    private boolean titled;

    /** Reads up to the first line that may be a row, and stops before it. */
    static Preamble read(Lines lines) {
        Preamble preamble = new Preamble();
        while (true) {
            lines.mark();
            if (!lines.next() || !preamble.takes(lines)) {
                lines.reset();
                return preamble;
            }
        }
    }

    private boolean takes(Lines lines) {
        String line = lines.text();
        if (line.isEmpty()) {
            return true;
        }
        if (TITLE.matcher(line).matches()
                && (titled || !line.contains(" "))
                && !lines.settings().saysNoHeader()) {
            titled = true;
            undirected |= line.equalsIgnoreCase("undirected");
            vertices = line.matches("(?i)(nodes|vertices):?\\s+\\d{1,10}")
                    ? Long.parseLong(line.replaceAll("\\D", ""))
                    : vertices;
            return true;
        }
        if (line.startsWith(VERTEX) || !EdgeTable.isComment(lines)) {
            return false;
        }
        Matcher kind = KONECT.matcher(line);
        Matcher konectSizes = KONECT_SIZES.matcher(line);
        Matcher snapSizes = SNAP_SIZES.matcher(line);
        if (!konect && kind.matches()) {
            if (line.matches("(?i).*\\sdynamic\\b.*")) {
                throw lines.error(
                        "a dynamic KONECT file lists additions and removals; rewrite its rows as updates, a u v and d u v");
            }
            konect = true;
            undirected = !kind.group(1).equalsIgnoreCase("asym");
            bipartite = kind.group(1).equalsIgnoreCase("bip");
        } else if (konect && konectSizes.matches()) {
            edges = Long.parseLong(konectSizes.group(1));
            leftVertices = Long.parseLong(konectSizes.group(2));
            vertices = bipartite
                    ? leftVertices + Long.parseLong(konectSizes.group(3))
                    : Math.max(leftVertices, Long.parseLong(konectSizes.group(3)));
            sizeLine = lines.number();
        } else if (snapSizes.matches()) {
            vertices = Long.parseLong(snapSizes.group(1));
            edges = Long.parseLong(snapSizes.group(2));
            sizeLine = lines.number();
        } else if (line.equals(UNDIRECTED)) {
            undirected = true;
        } else if (line.regionMatches(true, 0, "# Undirected graph", 0, 18)
                && !lines.settings().undirected()) {
            lines.notice("direction", lines.number(), "a comment calls the graph undirected; --undirected reads it so");
        }
        lastComment = line.substring(1).strip();
        return true;
    }

    public boolean isUndirected() {
        return undirected;
    }

    /** The declared number of vertices, or -1. */
    public long vertices() {
        return vertices;
    }

    public boolean isKonect() {
        return konect;
    }

    boolean isBipartite() {
        return bipartite;
    }

    /** The number of vertices on the left side of a bipartite graph, or -1. */
    long leftVertices() {
        return leftVertices;
    }

    /** The declared number of edges, or -1. */
    public long edges() {
        return edges;
    }

    long sizeLine() {
        return sizeLine;
    }

    /** It often names the columns. */
    String lastComment() {
        return lastComment;
    }
}
