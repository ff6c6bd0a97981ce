package org.layph.experiments.internal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.HtmlPage;

/** The table that a run ends with: each figure beside its target. */
public final class FigureTable {
    private static final List<String> HEADER =
            List.of("Row", "Figure", "Measured", "Turns", "Target", "", "Readings", "Work");

    private final List<List<String>> lines = new ArrayList<>(List.of(HEADER));

    /** Adds a row from the readings of each turn, and returns its figures in one line. */
    public String add(Row row, List<double[]> turns) {
        double[] typical = row.typical(turns);
        String readings = IntStream.range(0, typical.length)
                .mapToObj(index -> row.readings().get(index) + " "
                        + (Double.isInfinite(typical[index]) ? "stopped" : Digits.of(typical[index])))
                .collect(Collectors.joining(", "));
        List<String> summary = new ArrayList<>();
        for (Figure figure : row.figures()) {
            double value = figure.formula().applyAsDouble(typical);
            double[] each =
                    turns.stream().mapToDouble(figure.formula()).sorted().toArray();
            String range = Digits.of(each[0]) + "-" + Digits.of(each[each.length - 1]);
            lines.add(List.of(
                    row.name(),
                    figure.label(),
                    Digits.of(value),
                    range,
                    figure.target(),
                    figure.verdict(value),
                    readings,
                    row.work()));
            summary.add(figure.label() + " " + Digits.of(value));
        }
        return String.join(", ", summary) + " (" + readings + ")";
    }

    public void show(HtmlPage page) {
        page.table(HEADER, lines.subList(1, lines.size()));
    }

    void addFailure(Row row, String cause) {
        lines.add(List.of(row.name(), "", "", "", "", "FAILED", cause, row.work()));
    }

    /** Returns the lines of the table in Markdown, with the columns aligned. */
    List<String> table() {
        int[] widths = new int[HEADER.size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow());
        List<List<String>> all = new ArrayList<>(lines);
        all.add(
                1,
                Arrays.stream(widths)
                        .mapToObj(width -> "-".repeat(Math.max(1, width)))
                        .toList());
        return all.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(column -> String.format("%-" + Math.max(1, widths[column]) + "s", line.get(column)))
                        .collect(Collectors.joining(" | ", "| ", " |")))
                .toList();
    }
}
