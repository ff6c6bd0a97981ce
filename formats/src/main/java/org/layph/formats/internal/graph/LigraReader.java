package org.layph.formats.internal.graph;

import it.unimi.dsi.fastutil.ints.IntBigArrayBigList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;

/** Reads Ligra's adjacency format: a word, n, m, n offsets, m targets and perhaps m weights, split anyhow into lines. */
final class LigraReader {
    private final Lines lines;
    private final Fields fields;
    private int field = -1;

    private LigraReader(Lines lines) {
        this.lines = lines;
        this.fields = new Fields(lines);
    }

    static void read(Lines lines, Assembly graph) {
        new LigraReader(lines).readInto(graph);
    }

    private void readInto(Assembly graph) {
        String kind = fields.rough(require("the word AdjacencyGraph"));
        boolean weighted = kind.equalsIgnoreCase("WeightedAdjacencyGraph");
        if (!weighted && !kind.equalsIgnoreCase("AdjacencyGraph")) {
            throw lines.error("expected AdjacencyGraph or WeightedAdjacencyGraph, not " + Lines.quote(kind));
        }
        int vertices = (int) integer("the number of vertices", 0, Growth.MAX_VERTICES);
        long edges = integer("the number of edges", 0, vertices == 0 ? 0 : Long.MAX_VALUE);
        graph.declareLines(lines, vertices);
        graph.declare(lines, vertices, edges, weighted);
        LongArrayList offsets = new LongArrayList();
        for (int vertex = 0; vertex < vertices; vertex++) {
            offsets.add(
                    vertex == 0 ? integer("the first offset", 0, 0) : integer("an offset", offsets.topLong(), edges));
        }
        offsets.add(edges);
        graph.vertices(0, vertices);
        IntBigArrayBigList targets = new IntBigArrayBigList();
        for (long edge = 0; weighted && edge < edges; edge++) {
            targets.add((int) integer("a target", 0, vertices - 1));
        }
        for (int source = 0; source < vertices; source++) {
            for (long edge = offsets.getLong(source); edge < offsets.getLong(source + 1); edge++) {
                if (weighted) {
                    graph.edge(source, targets.getInt(edge), graph.weight(fields, require("a weight")));
                } else {
                    graph.edge(source, integer("a target", 0, vertices - 1), 1);
                }
            }
        }
        if (advance()) {
            throw lines.error("there are more numbers than the header declares");
        }
    }

    private long integer(String what, long min, long max) {
        return fields.integer(require(what), what, min, max);
    }

    private int require(String what) {
        if (!advance()) {
            throw lines.error("the file is truncated: " + what + " is missing");
        }
        return field;
    }

    private boolean advance() {
        for (field++; field >= fields.count(); field = 0) {
            if (!lines.nextContent("#`")) {
                return false;
            }
            fields.splitLoosely(Fields.BLANKS);
        }
        return true;
    }
}
