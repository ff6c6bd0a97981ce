package org.layph.formats.internal.graph;

import java.util.Locale;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** Reads DIMACS (arcs {@code a u v w}, edges {@code e u v}) and PACE (edges {@code u v}). Vertices count from 1. */
final class DimacsReader {
    private final Lines lines;
    private final Fields fields;
    private final Assembly graph;
    private String problem = "";
    private long vertices = -1;
    private long declaredEdges = -1;
    private boolean geometric;
    private long arcs;
    private long edges;

    private DimacsReader(Lines lines, Assembly graph) {
        this.lines = lines;
        this.fields = new Fields(lines);
        this.graph = graph;
    }

    static void read(Lines lines, Assembly graph) {
        new DimacsReader(lines, graph).readAll();
    }

    private void readAll() {
        while (lines.nextContent("cC#%`")) {
            fields.splitLoosely(Fields.BLANKS);
            int kind = Character.toLowerCase(lines.first());
            if (Character.isDigit(kind)) {
                edges++;
                edge(0);
                continue;
            }
            switch (fields.rough(0).length() == 1 ? kind : '?') {
                case 'p' -> problem();
                case 'a' -> {
                    arcs++;
                    edge(1);
                }
                case 'e' -> {
                    edges++;
                    edge(1);
                }
                case 'n' -> graph.draft().vertex(vertex(1));
                case 'v' -> {
                    // After a d line, a v line holds a vertex's coordinates and no id.
                    if (!geometric) {
                        graph.draft().vertex(vertex(1));
                    }
                }
                case 'd', 'x' -> descriptor();
                default ->
                    throw lines.error(
                            "a DIMACS line starts with c, p, a, e, n, d, v or x, not " + Lines.quote(fields.rough(0)));
            }
        }
        // Colouring instances often count each edge twice.
        if (declaredEdges >= 0 && !(problem.matches("edges?|col") && 2 * edges == declaredEdges)) {
            Assembly.checkCount(lines, "edges", declaredEdges, arcs + edges);
        }
        graph.vertices(1, vertices);
        if (edges > 0 || (arcs == 0 && problem.matches("edges?|col|tw|td"))) {
            graph.undirected();
        }
    }

    /** A d line gives a dimension and a metric, and an x line a parameter. A d with two vertices would be a deletion. */
    private void descriptor() {
        if (vertices < 0 || (fields.isInteger(1) && fields.isInteger(2))) {
            throw lines.error(
                    "expected a descriptor such as 'd 2 L2' after the problem line; deletions belong in --updates");
        }
        geometric |= fields.rough(0).equalsIgnoreCase("d");
        lines.notice(
                "geometry", lines.number(), "the geometric descriptors were passed over; only the listed edges count");
    }

    private void problem() {
        if (vertices >= 0 || arcs + edges > 0) {
            throw lines.error("the problem line must come once, before the edges");
        }
        int first = fields.isInteger(1) ? 1 : 2;
        problem = fields.rough(1).toLowerCase(Locale.ROOT);
        vertices = fields.integer(first, "the number of vertices", 0, Growth.MAX_VERTICES);
        if (problem.equals("ocr")) {
            vertices += fields.integer(++first, "the number of vertices", 0, Growth.MAX_VERTICES - vertices);
        }
        declaredEdges = fields.integer(first + 1, "the number of edges", 0, Long.MAX_VALUE);
        graph.declare(lines, vertices, declaredEdges, problem.equals("sp"));
    }

    private void edge(int first) {
        if (arcs > 0 && edges > 0) {
            throw lines.error("the file mixes arcs and undirected edges");
        }
        // An arc of a minimum-cost flow problem has two bounds before its cost.
        int weight = problem.equals("min") ? first + 4 : first + 2;
        if (fields.count() > weight + 1) {
            throw lines.error("unexpected " + Lines.quote(fields.rough(weight + 1)) + " after the weight");
        }
        long source = vertex(first);
        long target = vertex(first + 1);
        if (problem.equals("sp") && fields.isEmpty(weight) && !lines.settings().unweighted()) {
            throw lines.error("the weight is missing");
        }
        graph.edge(source, target, graph.weight(fields, weight));
    }

    private long vertex(int field) {
        return vertices < 0
                ? fields.integer(field, "a vertex", 0, Long.MAX_VALUE)
                : fields.integer(field, "a vertex", 1, vertices);
    }
}
