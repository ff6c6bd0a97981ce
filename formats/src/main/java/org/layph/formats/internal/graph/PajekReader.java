package org.layph.formats.internal.graph;

import java.util.Locale;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads the first network of a Pajek file. Vertices count from 1. */
final class PajekReader {
    private final Lines lines;
    private final Fields fields;
    private final Assembly graph;
    private final LabelledGraph network;
    private String section = "";
    private long vertices = -1;
    private long firstMode;
    private long cells;

    /** The field of the current row at which its vertices begin. */
    private int first;

    private boolean sawEdgeSection;
    private boolean sawArcs;

    private PajekReader(Lines lines, Assembly graph) {
        this.lines = lines;
        this.fields = new Fields(lines);
        this.graph = graph;
        this.network = new LabelledGraph(lines);
    }

    static void read(Lines lines, Assembly graph) {
        new PajekReader(lines, graph).readAll();
    }

    private void readAll() {
        while (lines.nextContent("%#`")) {
            fields.splitLoosely(Fields.BLANKS);
            if (lines.first() != '*') {
                row();
            } else if (!startSection()) {
                lines.notice("project", lines.number(), "only the first network was read, up to this line");
                break;
            }
        }
        endSection();
        if (!sawEdgeSection) {
            throw lines.error("the file is truncated: there is no *Arcs, *Edges or *Matrix section");
        }
        for (long vertex = 1; vertex <= vertices; vertex++) {
            network.declare(VertexId.of(vertex));
        }
        network.finish(graph, sawArcs);
    }

    private boolean startSection() {
        endSection();
        section = fields.rough(0).toLowerCase(Locale.ROOT);
        switch (section) {
            case "*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> {
                return vertices < 0 && section.equals("*network");
            }
            case "*vertices" -> {
                if (vertices >= 0) {
                    return false;
                }
                vertices = fields.integer(1, "the number of vertices", 0, Growth.MAX_VERTICES);
                firstMode = fields.isInteger(2) ? fields.integer(2, "the size of the first mode", 0, vertices) : 0;
                graph.declare(lines, vertices, 0, false);
            }
            case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix" -> {
                if (vertices < 0) {
                    throw lines.error("*Vertices must come before " + fields.rough(0));
                }
                if (sawEdgeSection && fields.rough(1).startsWith(":")) {
                    noteRelations();
                }
                sawEdgeSection = true;
                sawArcs |= !section.startsWith("*edges");
            }
            default -> throw lines.error("unknown section " + Lines.quote(fields.rough(0)));
        }
        return true;
    }

    private void endSection() {
        if (section.equals("*matrix")) {
            Assembly.checkCount(lines, "cells", (firstMode > 0 ? firstMode : vertices) * (vertices - firstMode), cells);
        }
        cells = 0;
    }

    private void row() {
        boolean directed = section.startsWith("*arcs");
        first = fields.rough(0).matches("\\d+:") && !section.equals("*matrix") ? 1 : 0;
        if (first == 1) {
            noteRelations();
        }
        int last = first + 2;
        while (last < fields.count() && !fields.rough(last).startsWith("[")) {
            last++;
        }
        if (last < fields.count() && !section.equals("*vertices")) {
            lines.notice(
                    "intervals",
                    lines.number(),
                    "the time intervals were passed over, so the edges of all times were read together");
        }
        switch (section) {
            case "*vertices" -> network.label(vertex(0), lines.settings().labels() ? fields.text(1) : "");
            case "*arcs", "*edges" -> {
                // Drawing options such as "c Red" may stand where the weight would.
                boolean drawn =
                        fields.count() > first + 3 && fields.rough(first + 2).matches("[a-zA-Z]\\w?|fos|lphi");
                network.edge(
                        vertex(0),
                        vertex(1),
                        drawn || last == first + 2 ? 1 : graph.weight(fields, first + 2),
                        directed);
            }
            case "*arcslist", "*edgeslist" -> {
                for (int field = 1; first + field < Math.min(last, fields.count()); field++) {
                    network.edge(vertex(0), vertex(field), 1, directed);
                }
            }
            case "*matrix" -> matrixRow();
            default -> throw lines.error("expected *Vertices, but found " + Lines.quote(lines.text()));
        }
    }

    private void matrixRow() {
        long width = Math.max(1, vertices - firstMode);
        for (int field = 0; field < fields.count(); field++, cells++) {
            if (fields.number(field, "a cell") != 0) {
                VertexId target = VertexId.of(firstMode + cells % width + 1);
                network.edge(VertexId.of(cells / width + 1), target, graph.weight(fields, field), firstMode == 0);
            }
        }
    }

    private VertexId vertex(int field) {
        return VertexId.of(fields.integer(first + field, "a vertex", 1, vertices));
    }

    private void noteRelations() {
        lines.notice("relations", lines.number(), "the lines of all relations became edges of one graph");
    }
}
