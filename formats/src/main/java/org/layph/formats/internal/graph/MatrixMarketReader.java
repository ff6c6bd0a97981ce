package org.layph.formats.internal.graph;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** Reads Matrix Market: the entry in row i and column j is an edge from i to j, and vertices count from 1. */
final class MatrixMarketReader {
    private static final Pattern BANNER = Pattern.compile(
            "%+\\s*matrixmarket\\s+matrix\\s+(coordinate|array)"
                    + "\\s+(real|double|integer|unsigned-integer|pattern|complex)(?:\\s+(general|symmetric|skew-symmetric|hermitian))?");

    private final Lines lines;
    private final Fields fields;
    private final Assembly graph;
    private boolean hasBanner;
    private boolean dense;
    private String values = "real";
    private String symmetry = "general";
    private long rows;
    private long columns;

    private MatrixMarketReader(Lines lines, Assembly graph) {
        this.lines = lines;
        this.fields = new Fields(lines);
        this.graph = graph;
    }

    static void read(Lines lines, Assembly graph) {
        MatrixMarketReader reader = new MatrixMarketReader(lines, graph);
        reader.banner();
        reader.entries();
    }

    private void banner() {
        while (lines.nextContent("#`")) {
            String line = lines.text().toLowerCase(Locale.ROOT);
            if (!line.startsWith("%")) {
                return;
            }
            Matcher banner = BANNER.matcher(line);
            if (banner.matches()) {
                hasBanner = true;
                dense = banner.group(1).equals("array");
                values = banner.group(2);
                symmetry = banner.group(3) == null ? "general" : banner.group(3);
            } else if (line.matches("%+\\s*matrixmarket\\s+(matrix|vector).*")) {
                throw lines.error("expected a banner such as '%%MatrixMarket matrix coordinate real general'");
            }
            if (values.equals("complex") && !lines.settings().unweighted()) {
                throw lines.error("complex numbers cannot be weights; --no-weights reads the pattern alone");
            }
        }
        throw lines.error("the file is truncated: the line of sizes is missing");
    }

    private void entries() {
        fields.splitLoosely(Fields.BLANKS);
        rows = fields.integer(0, "the number of rows", 0, Growth.MAX_VERTICES);
        columns = fields.integer(1, "the number of columns", 0, Growth.MAX_VERTICES);
        boolean general = symmetry.equals("general");
        long vertices = rows == columns ? rows : rows + columns;
        if ((rows != columns && !general) || vertices > Growth.MAX_VERTICES) {
            throw lines.error(
                    general ? "the matrix has too many rows and columns" : "a " + symmetry + " matrix must be square");
        }
        int belowDiagonal = symmetry.equals("skew-symmetric") ? 1 : 0;
        long declared = !dense
                ? fields.integer(2, "the number of entries", 0, Long.MAX_VALUE)
                : general ? rows * columns : rows * (rows + 1) / 2 - belowDiagonal * rows;
        graph.declare(lines, vertices, dense ? 0 : declared, !values.equals("pattern"));
        long found = 0;
        long row = 1L + belowDiagonal;
        long column = 1;
        for (; lines.nextContent("%#`"); found++) {
            int width = (dense ? 1 : 3) + (values.equals("complex") ? 1 : values.equals("pattern") ? -1 : 0);
            if (fields.splitLoosely(Fields.BLANKS) != width && (hasBanner || fields.count() != 2)) {
                throw lines.error("expected " + width + " numbers for a " + values + " entry, but found "
                        + Lines.quote(lines.text()));
            }
            if (!dense) {
                entry(
                        fields.integer(0, "the row", 1, rows),
                        fields.integer(1, "the column", 1, columns),
                        graph.weight(fields, 2));
                continue;
            }
            if (found < declared
                    && (fields.number(0, "the entry") != 0 || (width > 1 && fields.number(1, "the entry") != 0))) {
                entry(row, column, graph.weight(fields, 0));
            }
            if (++row > rows) {
                column++;
                row = general ? 1 : column + belowDiagonal;
            }
        }
        Assembly.checkCount(lines, "entries", declared, found);
        graph.vertices(1, vertices);
        if (!general && belowDiagonal == 0) {
            graph.undirected();
        }
        if (rows != columns) {
            lines.notice("bipartite", 0, "the matrix is not square, so column j became vertex " + rows + " + j");
        }
    }

    private void entry(long row, long column, double weight) {
        graph.edge(row, rows == columns ? column : rows + column, weight);
        if (symmetry.equals("skew-symmetric")
                && row != column
                && !lines.settings().undirected()) {
            graph.edge(column, row, lines.settings().unweighted() ? 1 : Fields.accepted(lines, -weight));
        }
    }
}
