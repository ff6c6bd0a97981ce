package org.layph.experiments.internal.benchmarks.manual;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.Plot;

/** A table of the manual: which rows it needs, and how their readings become its cells. */
final class ManualTable {
    private final String name;
    private final String caption;
    private final List<String> conditions = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final List<Part<List<?>>> lines = new ArrayList<>();
    private final List<Part<Plot>> plots = new ArrayList<>();

    /** Some lines or plots, which can be made once all the named rows are measured. */
    private record Part<T>(List<String> rows, Function<List<MeasuredRow>, List<? extends T>> make) {
        Stream<T> from(Map<String, MeasuredRow> measured) {
            return measured.keySet().containsAll(rows)
                    ? List.<T>copyOf(make.apply(rows.stream().map(measured::get).toList())).stream()
                    : Stream.empty();
        }
    }

    /**
     * @param name the name in the table's marker in the manual
     * @param caption the conditions that all lines share
     */
    ManualTable(String name, String caption) {
        this.name = name;
        this.caption = caption;
    }

    /** Sets the first columns, which {@link MeasuredRow#condition} fills. */
    ManualTable conditions(String... first) {
        conditions.addAll(List.of(first));
        return this;
    }

    /** Sets the other columns, which the lines fill with text or numbers. */
    ManualTable columns(String... others) {
        headings.addAll(List.of(others));
        return this;
    }

    ManualTable line(String row, Function<MeasuredRow, List<?>> cells) {
        return lines(row, measured -> Stream.of(cells.apply(measured)));
    }

    /** Adds a line for each of these rows. */
    ManualTable eachOf(List<String> rows, Function<MeasuredRow, List<?>> cells) {
        rows.forEach(row -> line(row, cells));
        return this;
    }

    ManualTable lines(String row, Function<MeasuredRow, Stream<List<?>>> cells) {
        lines.add(new Part<>(
                List.of(row), measured -> cells.apply(measured.get(0)).toList()));
        return this;
    }

    /** Adds one line that several rows make. Its conditions are those of the first. */
    ManualTable summary(List<String> rows, Function<List<MeasuredRow>, List<?>> cells) {
        lines.add(new Part<>(rows, measured -> List.<List<?>>of(cells.apply(measured))));
        return this;
    }

    /** Adds plots, which only the report shows. */
    ManualTable plots(List<String> rows, Function<List<MeasuredRow>, List<? extends Plot>> make) {
        plots.add(new Part<>(rows, make));
        return this;
    }

    String name() {
        return name;
    }

    String caption() {
        return caption;
    }

    List<String> headings() {
        return Stream.concat(conditions.stream(), headings.stream()).toList();
    }

    List<String> rows() {
        return lines.stream().flatMap(part -> part.rows().stream()).distinct().toList();
    }

    /**
     * Returns the lines whose rows are all measured.
     *
     * @throws IllegalStateException if a cell would be missing or hold no number
     */
    List<List<String>> cells(Map<String, MeasuredRow> measured) {
        return lines.stream()
                .flatMap(part -> part.from(measured)
                        .map(line ->
                                filled(requireNonNull(measured.get(part.rows().get(0))), line)))
                .toList();
    }

    private List<String> filled(MeasuredRow row, List<?> line) {
        if (line.size() != headings.size()
                || line.stream()
                        .anyMatch(cell -> cell instanceof Double number
                                ? !Double.isFinite(number)
                                : cell.toString().isBlank())) {
            throw new IllegalStateException(line + " does not fill the columns " + headings);
        }
        return Stream.concat(
                        conditions.stream().map(row::condition),
                        line.stream().map(cell -> cell instanceof Double number ? Digits.of(number) : cell.toString()))
                .toList();
    }

    List<Plot> plotsOf(Map<String, MeasuredRow> measured) {
        return plots.stream().flatMap(part -> part.from(measured)).toList();
    }

    /** Returns the caption and the table as the manual has them. */
    String markdown(List<List<String>> cells) {
        return caption + "\n\n" + markdownLine(headings()) + "|"
                + "---|".repeat(headings().size()) + "\n"
                + cells.stream().map(ManualTable::markdownLine).collect(Collectors.joining());
    }

    private static String markdownLine(List<String> cells) {
        return cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
