package org.layph.formats.internal.output;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.layph.formats.internal.records.ParquetSupport;
import org.layph.graph.VertexId;

/** Writes a table of results cell by cell. Call {@link #flush()} at the end; the stream stays open. */
public interface ResultWriter {
    /** No header. Tabs and line breaks in a name become {@code \t}, {@code \n} and {@code \r}. */
    static ResultWriter tsv(OutputStream stream) {
        return new TsvResults(stream);
    }

    /** Writes the header at once. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    static ResultWriter csv(OutputStream stream, List<String> header) {
        return CsvResults.start(stream, header);
    }

    /** CSV if the name ends in {@code .csv} or {@code .csv.gz}, in any case, and else TSV. */
    static ResultWriter forFile(Path file, OutputStream stream, List<String> header) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".csv") || name.endsWith(".csv.gz") ? csv(stream, header) : tsv(stream);
    }

    /** As {@link #forFile}, or Parquet if the name ends in {@code .parquet}. The writer must be flushed only once. */
    static ResultWriter forWholeFile(Path file, OutputStream stream, List<String> header) {
        return isParquet(file)
                ? ParquetSupport.find(file.toString()).writer(stream, header)
                : forFile(file, stream, header);
    }

    static boolean isParquet(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".parquet");
    }

    ResultWriter text(String text);

    ResultWriter integer(long value);

    /** Full precision, an integer without a point, and {@code Infinity} spelled so. */
    ResultWriter number(double value);

    default ResultWriter id(VertexId id) {
        return id.isNumber() ? integer(id.number()) : text(id.toString());
    }

    /** A cell without a value. No vertex has an empty name, so it cannot be taken for one. */
    default ResultWriter empty() {
        return text("");
    }

    void endRow();

    void flush();
}
