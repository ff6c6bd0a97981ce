package org.layph.formats.internal.graph;

import java.nio.file.Path;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.table.ColumnNames;
import org.layph.formats.internal.text.Decimals;
import org.layph.formats.internal.text.Delimiters;
import org.layph.formats.internal.text.Fields;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;

/** Reads a list of vertices: the first column, or the column of ids under a header. */
final class VertexListReader {
    private VertexListReader() {}

    static void read(Path file, ReadSettings settings, Assembly graph) {
        try (Input input = Input.open(file)) {
            Lines lines = new Lines(input.unpack(Input.Content.FEATURES), settings.forCompanion());
            Fields fields = new Fields(lines);
            char delimiter = Delimiters.detect(lines);
            int column = -1;
            while (lines.nextContent("#%`")) {
                if (fields.split(delimiter) == 0 || (column < 0 && Delimiters.announced(lines.text()) != 0)) {
                    continue;
                }
                if (column < 0) {
                    column = new ColumnNames(fields.roughAll()).vertex();
                    if (column >= 0 && fields.roughAll().stream().noneMatch(Decimals::isNumber)) {
                        continue;
                    }
                    column = 0;
                }
                if (delimiter == Fields.BLANKS
                        && fields.count() > 1
                        && !fields.isInteger(0)
                        && !Decimals.isNumber(fields.rough(1))) {
                    lines.notice(
                            "blanks",
                            lines.number(),
                            "only the first word is the vertex; a name with spaces needs quotes");
                }
                graph.draft().vertex(fields.id(column));
            }
        }
    }
}
