package org.layph.formats.internal;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Monitor;
import org.layph.program.WeightRange;

/** The values behind the public options. Null means "detect it". */
public record ReadSettings(
        @Nullable GraphFormat format,
        boolean undirected,
        boolean simple,
        @Nullable Path vertexFile,
        Columns columns,
        boolean unweighted,
        boolean labels,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Boolean decimalComma,
        @Nullable Boolean header,
        WeightRange weights,
        Monitor monitor) {

    /** Each is a name or a number from 1. */
    public record Columns(
            @Nullable String source,
            @Nullable String target,
            @Nullable String weight,
            @Nullable String time) {}

    /** Lets other modules reach the settings behind the public options, which have no public method for it. */
    public abstract static class Carrier {
        private final ReadSettings settings;

        protected Carrier(ReadSettings settings) {
            this.settings = settings;
        }
    }

    public static ReadSettings of(Carrier options) {
        return options.settings;
    }

    public boolean saysHeader() {
        return header != null && header;
    }

    public boolean saysNoHeader() {
        return header != null && !header;
    }

    /** For a file that accompanies the one these settings describe, and need not share its layout. */
    public ReadSettings forCompanion() {
        Columns none = new Columns(null, null, null, null);
        return new ReadSettings(
                null, false, false, null, none, false, false, encoding, null, null, null, weights, monitor);
    }
}
