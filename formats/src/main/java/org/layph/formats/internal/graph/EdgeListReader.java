package org.layph.formats.internal.graph;

import org.layph.formats.internal.fault.HeapBudget;
import org.layph.formats.internal.table.BulkRows;
import org.layph.formats.internal.table.EdgeTable;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;

/** Reads an edge table into a graph: in bulk while the rows are plain numbers, and else row by row. */
final class EdgeListReader {
    /** How many rows to read one by one after a short run in bulk, so that failed attempts cost little. */
    private static final int CAREFUL_ROWS = 20_000;

    private static final int FIRST_ROWS = 500;
    private static final int ROWS_TO_ESTIMATE_FROM = 500_000;

    private EdgeListReader() {}

    static void read(Lines lines, Assembly graph) {
        EdgeTable table = new EdgeTable(lines, false, graph.draft()::vertex);
        if (table.isUndirected()) {
            graph.undirected();
        }
        graph.declare(lines, 0, Math.max(0, table.preamble().edges()), table.hasWeights());
        try (BulkRows bulk = table.bulk()) {
            long rows = 0;
            boolean estimated = false;
            for (int careful = FIRST_ROWS; readRows(table, graph, careful); ) {
                int run = bulk == null ? 0 : bulk.read(graph.draft());
                table.count(run);
                rows += careful + run;
                careful = run < CAREFUL_ROWS / 4 ? CAREFUL_ROWS : 1;
                if (!estimated && rows > ROWS_TO_ESTIMATE_FROM) {
                    estimated = true;
                    // Early rows have the shortest ids and compress best, so they overstate the rest.
                    Input input = lines.input();
                    HeapBudget.requireRoughly(
                            input.name(),
                            (long) (rows / input.shareRead()),
                            input.length() < 0 ? 6 : 2,
                            table.hasWeights());
                }
            }
        }
        graph.settleDirections(lines);
        graph.noteNaming(table.hasSeparateIds(), lines.hashStartsNames());
        DeclaredSizes.apply(lines, table, graph);
    }

    private static boolean readRows(EdgeTable table, Assembly graph, int rows) {
        for (int row = 0; row < rows; row++) {
            if (!table.next()) {
                return false;
            }
            graph.edge(
                    graph.draft().vertex(table.source()),
                    graph.draft().vertex(table.target()),
                    table.weight(),
                    table.direction());
        }
        return true;
    }
}
