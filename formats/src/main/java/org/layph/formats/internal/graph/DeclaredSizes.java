package org.layph.formats.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.VertexTable;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.text.Lines;

/** Holds an edge list to the number of vertices that it declares, so that those without edges are not lost in silence. */
final class DeclaredSizes {
    private static final int MOST_EDGES_BY_CHANCE = 3;

    private DeclaredSizes() {}

    /** Comes after the last row. */
    static void apply(Lines lines, EdgeTable table, Assembly graph) {
        VertexTable found = graph.draft().vertices();
        List<String> firstRow = table.possibleSizes();
        long declared = table.preamble().vertices();
        boolean inFirstRow = declared < 0 && !firstRow.isEmpty();
        if (inFirstRow && lines.settings().saysHeader()) {
            declared = Long.parseLong(firstRow.get(0));
        } else if (inFirstRow) {
            judgeFirstRow(lines, table, found, Long.parseLong(firstRow.get(0)), Long.parseLong(firstRow.get(1)));
        }
        if (declared <= found.limit() || lines.settings().vertexFile() != null) {
            return;
        }
        boolean fromOne = areWithin(found, 1, declared)
                && (table.preamble().isKonect() || (inFirstRow && found.indexOf(declared) != VertexTable.ABSENT));
        boolean fromZero = inFirstRow && areWithin(found, 0, declared - 1) && found.indexOf(0) != VertexTable.ABSENT;
        if ((fromOne || fromZero) && declared <= Growth.MAX_VERTICES) {
            graph.declare(lines, declared, 0, false);
            graph.vertices(fromOne ? 1 : 0, declared);
        } else {
            lines.notice(
                    "declared",
                    0,
                    "the file declares " + declared + " vertices, and its edges name " + found.limit()
                            + "; --vertices adds the others");
        }
    }

    /** The first row may be "n m" if just m rows follow, none with an id above n. In a tiny graph that is often chance. */
    private static void judgeFirstRow(Lines lines, EdgeTable table, VertexTable found, long vertices, long edges) {
        boolean fits = edges > 1
                && table.rows() == edges + 1
                && vertices > 1
                && IntStream.range(0, found.limit())
                        .allMatch(vertex -> found.name(vertex) == null
                                && (found.number(vertex) <= vertices || found.number(vertex) == edges));
        if (fits && (table.hasWeights() || edges > MOST_EDGES_BY_CHANCE || vertices > edges + 1)) {
            throw lines.error(
                    0,
                    "the first row may be an edge, or the numbers of vertices and edges; say --header no, or --header yes");
        }
        if (fits) {
            lines.notice(
                    "sizes",
                    0,
                    "the first row was read as an edge; if it gives the numbers of vertices and edges, say --header yes");
        }
    }

    static boolean areWithin(VertexTable found, long least, long most) {
        return IntStream.range(0, found.limit())
                .allMatch(vertex ->
                        found.name(vertex) == null && found.number(vertex) >= least && found.number(vertex) <= most);
    }
}
