package org.layph.formats.internal.graph;

import org.layph.core.internal.store.Growth;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.VertexId;

/** Reads the two formats with one line of successors for each vertex. */
final class SuccessorsReader {
    private SuccessorsReader() {}

    /** Each line starts with its vertex. */
    static void readLabelled(Lines lines, Assembly graph) {
        Fields fields = new Fields(lines);
        char delimiter = Delimiters.detect(lines);
        while (lines.nextContent("#%`")) {
            if (fields.split(delimiter) > 0) {
                String first = fields.text(0);
                VertexId id = first.matches(".+:") ? VertexId.of(first.substring(0, first.length() - 1)) : fields.id(0);
                int source = graph.draft().vertex(id);
                for (int field = 1; field < fields.count(); field++) {
                    graph.draft().edge(source, graph.draft().vertex(fields.id(field)), 1);
                }
            }
        }
    }

    /** WebGraph's text: the number of vertices, then the lines of the vertices from 0 on. */
    static void readCounted(Lines lines, Assembly graph) {
        Fields fields = new Fields(lines);
        if (!lines.nextContent("#%") || fields.splitLoosely(Fields.BLANKS) != 1) {
            throw lines.error("expected the number of vertices, alone on the first line");
        }
        long vertices = fields.integer(0, "the number of vertices", 0, Growth.MAX_VERTICES);
        graph.declareLines(lines, vertices);
        graph.declare(lines, vertices, 0, false);
        graph.vertices(0, vertices);
        long source = 0;
        for (; source < vertices && lines.next(); source++) {
            fields.splitLoosely(Fields.BLANKS);
            for (int field = 0; field < fields.count(); field++) {
                graph.edge(source, fields.integer(field, "a successor", 0, vertices - 1), 1);
            }
        }
        Assembly.checkCount(lines, "vertices", vertices, source);
        if (lines.nextContent("#%")) {
            throw lines.error("there are more lines than the " + vertices + " vertices that the first line declares");
        }
    }
}
