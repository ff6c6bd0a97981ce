package org.layph.formats.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.layph.core.internal.run.Cancellation;

/** Results as CSV with a header. */
final class CsvResults implements ResultWriter {
    private final CsvWriter writer;
    private final List<String> row = new ArrayList<>();

    private CsvResults(OutputStream stream) {
        writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream);
    }

    static ResultWriter start(OutputStream stream, List<String> header) {
        CsvResults results = new CsvResults(stream);
        header.forEach(results::text);
        results.endRow();
        return results;
    }

    @Override
    public ResultWriter text(String text) {
        String visible = text.strip();
        boolean formula = text.startsWith("\t")
                || text.startsWith("\r")
                || (!visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0);
        row.add(formula ? "'" + text : text);
        return this;
    }

    @Override
    public ResultWriter integer(long value) {
        row.add(Long.toString(value));
        return this;
    }

    @Override
    public ResultWriter number(double value) {
        row.add(TextOutput.format(value));
        return this;
    }

    @Override
    public void endRow() {
        Cancellation.check();
        writer.writeRecord(row);
        row.clear();
    }

    @Override
    public void flush() {
        try {
            writer.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }
}
