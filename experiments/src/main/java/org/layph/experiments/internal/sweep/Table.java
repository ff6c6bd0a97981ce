package org.layph.experiments.internal.sweep;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.experiments.internal.report.Plot;

/** Lines of results, in the order in which their trials were planned. */
public record Table(List<Line> lines) {
    public Table where(Column column, String shown) {
        return new Table(
                lines.stream().filter(line -> line.shown(column).equals(shown)).toList());
    }

    public Table having(Column column) {
        return new Table(
                lines.stream().filter(line -> line.cells().containsKey(column)).toList());
    }

    /** The first line of the side with this name. */
    public Line side(String name) {
        return where(Column.SIDE, name).first();
    }

    public Line first() {
        return lines.get(0);
    }

    public Line last() {
        return lines.get(lines.size() - 1);
    }

    /** How many times faster one side is than another. */
    public double speedUp(String side, String baseline) {
        return side(baseline).millis() / side(side).millis();
    }

    /** After how many batches one side has made up for its slower first result, or infinity if it never does. */
    public double batchesToRepay(String side, String baseline) {
        double debt = side(side).number(Column.FIRST_MS) - side(baseline).number(Column.FIRST_MS);
        double saving = side(baseline).millis() - side(side).millis();
        return saving > 0 ? Math.max(0, Math.ceil(debt / saving)) : Double.POSITIVE_INFINITY;
    }

    public List<String> distinct(Column column) {
        return lines.stream().map(line -> line.shown(column)).distinct().toList();
    }

    /** One table for each value in the column. */
    public List<Table> by(Column column) {
        return distinct(column).stream().map(value -> where(column, value)).toList();
    }

    /** Plots y over x, with a series for each value in a third column. Mean times get their standard error. */
    public Plot plot(Plot.Style style, String title, Column x, Column y, Column series) {
        List<String> categories = distinct(x);
        List<Plot.Series> all = by(series).stream()
                .map(part -> new Plot.Series(
                        part.first().shown(series),
                        part.along(x, categories, y),
                        part.along(x, categories, Column.STANDARD_ERROR_MS).stream()
                                .map(error -> y == Column.MEAN_MS && !error.isNaN() ? error : 0.0)
                                .toList()))
                .toList();
        return new Plot(style, title, x.heading(), y.heading(), categories, all);
    }

    /** For each category of x the value of y, or NaN. */
    public List<Double> along(Column x, List<String> categories, Column y) {
        return categories.stream()
                .map(category -> where(x, category))
                .map(part -> part.lines().isEmpty() ? Double.NaN : part.first().number(y))
                .toList();
    }

    void show(HtmlPage page, List<Column> columns) {
        page.table(
                columns.stream().map(Column::heading).toList(),
                lines.stream()
                        .map(line -> columns.stream().map(line::shown).toList())
                        .toList());
    }

    /** Writes the lines as CSV, with every column that at least one line fills. */
    void writeCsv(OutputStream stream) {
        List<Column> columns = Arrays.stream(Column.values())
                .filter(column -> !having(column).lines().isEmpty())
                .toList();
        StringWriter text = new StringWriter();
        try {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
                csv.writeRecord(columns.stream().map(Column::key).toList());
                lines.forEach(
                        line -> csv.writeRecord(columns.stream().map(line::text).toList()));
            }
            stream.write(text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
