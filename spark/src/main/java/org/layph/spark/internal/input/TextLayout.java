package org.layph.spark.internal.input;

import java.io.Serializable;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.GraphFormat;
import org.layph.formats.internal.ReadSettings;
import org.layph.graph.Monitor;
import org.layph.program.WeightRange;

/** What the user has said about an edge list, in a form that can travel to the executors. Null means "detect it". */
record TextLayout(
        @Nullable String source,
        @Nullable String target,
        @Nullable String weight,
        @Nullable String time,
        boolean undirected,
        boolean unweighted,
        @Nullable String encoding,
        @Nullable Character delimiter,
        @Nullable Boolean decimalComma,
        @Nullable Boolean header,
        WeightRange weights,
        ReadSettings.Rules rules)
        implements Serializable {
    static TextLayout of(ReadSettings settings) {
        ReadSettings.Columns columns = settings.columns();
        Charset encoding = settings.encoding();
        return new TextLayout(
                columns.source(),
                columns.target(),
                columns.weight(),
                columns.time(),
                settings.undirected(),
                settings.unweighted(),
                encoding == null ? null : encoding.name(),
                settings.delimiter(),
                settings.decimalComma(),
                settings.header(),
                settings.weights(),
                settings.rules());
    }

    ReadSettings settings(Monitor monitor) {
        return new ReadSettings(
                GraphFormat.EDGE_LIST,
                undirected,
                false,
                null,
                new ReadSettings.Columns(source, target, weight, time),
                unweighted,
                false,
                encoding == null ? null : Charset.forName(encoding),
                delimiter,
                decimalComma,
                header,
                weights,
                rules,
                monitor);
    }
}
