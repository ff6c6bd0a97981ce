package org.layph.formats.internal.graph;

import org.layph.formats.Format;
import org.layph.formats.internal.text.Lines;

/** Tells a graph's format from its first lines. */
final class Detection {
    private Detection() {}

    static Format of(Lines lines) {
        lines.mark();
        String first = lines.nextContent("#%") ? lines.text() : "";
        lines.reset();
        if (first.matches("(?i)c( .*)?|p \\w+ \\d+ \\d+")) {
            return Format.DIMACS;
        }
        return first.matches("\\d+") ? Format.WEBGRAPH_TEXT : Format.EDGE_LIST;
    }
}
