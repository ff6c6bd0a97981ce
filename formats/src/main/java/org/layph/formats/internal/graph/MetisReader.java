package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.HashCommon;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** Reads METIS: line i lists the neighbours of vertex i, counted from 1, and every edge stands at both its ends. */
final class MetisReader {
    private MetisReader() {}

    /** What the header's third and fourth numbers say of each line. */
    record Layout(int leadingFields, boolean edgeWeights) {
        static Layout of(long code, long constraints) {
            return new Layout((int) (code / 100 + code / 10 % 10 * Math.max(1, constraints)), code % 10 == 1);
        }

        static boolean isCode(long code) {
            return Long.toString(code).matches("[01]{1,3}");
        }

        int step() {
            return edgeWeights ? 2 : 1;
        }
    }

    static void read(Lines lines, Assembly graph) {
        Fields fields = new Fields(lines);
        if (!lines.nextContent("%#`") || fields.splitLoosely(Fields.BLANKS) < 2 || fields.count() > 4) {
            throw lines.error("expected a METIS header: the numbers of vertices and edges");
        }
        long vertices = fields.integer(0, "the number of vertices", 0, Growth.MAX_VERTICES);
        long edges = fields.integer(1, "the number of edges", 0, Long.MAX_VALUE);
        long code = fields.isEmpty(2) ? 0 : fields.integer(2, "the format code", 0, 111);
        if (!Layout.isCode(code)) {
            throw lines.error("the format code must be up to three digits of 0 and 1, not " + code);
        }
        Layout layout =
                Layout.of(code, fields.isEmpty(3) ? 1 : fields.integer(3, "the number of constraints", 0, 1000));
        graph.declareLines(lines, vertices);
        graph.declare(lines, vertices, edges, layout.edgeWeights());
        graph.undirected();
        long vertex = 0;
        long found = 0;
        long imbalance = 0;
        while (lines.next()) {
            if (lines.first() == '%' || lines.first() == '`' || (vertex == vertices && lines.first() < 0)) {
                continue;
            }
            if (++vertex > vertices) {
                throw lines.error("there are more lines than the " + vertices + " vertices that the header declares");
            }
            int listed = fields.splitLoosely(Fields.BLANKS) - layout.leadingFields();
            if (listed < 0 || listed % layout.step() != 0) {
                throw lines.error("a weight is missing, which the format code " + code + " promises");
            }
            for (int field = layout.leadingFields(); field < fields.count(); field += layout.step()) {
                long neighbour = fields.integer(field, "a neighbour", 1, vertices);
                double weight = layout.edgeWeights() ? graph.weight(fields, field + 1) : 1;
                if (vertex <= neighbour) {
                    graph.edge(vertex, neighbour, weight);
                    found++;
                }
                // The two mentions of an edge cancel.
                long pair = HashCommon.murmurHash3(Math.min(vertex, neighbour) << 32 | Math.max(vertex, neighbour));
                imbalance += Long.signum(neighbour - vertex)
                        * HashCommon.murmurHash3(pair + Double.doubleToLongBits(weight));
            }
        }
        // Editors drop the empty lines of isolated vertices at the end; the edges then still balance.
        if (imbalance != 0 || found != edges) {
            Assembly.checkCount(lines, "vertices", vertices, vertex);
        }
        Assembly.checkCount(lines, "edges", edges, found);
        if (imbalance != 0) {
            throw new InputFault(lines.input().name(), 0, "some edge is not listed at both its ends with one weight");
        }
        graph.vertices(1, vertices);
    }
}
