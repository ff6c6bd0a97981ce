package org.layph.experiments.internal.benchmarks.manual;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.layph.experiments.internal.benchmarks.FigureTable;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Sweep;
import org.layph.formats.internal.output.OutputFile;

/** The report of all rows that a folder holds: as HTML with plots, and as the manual's tables in Markdown. */
final class FiguresPage {
    static final String MANUALS_PLOT_FILE = "pagerank-by-batch-size.png";

    private final RowResults results;
    private final HtmlPage page = new HtmlPage("The figures of Layph's manual");
    private final Map<String, String> finished = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();
    private byte @Nullable [] manualsPlot;

    FiguresPage(Map<String, String> facts, RowResults results) {
        this.results = results;
        List<ReportSection> begun = ReportSection.all().stream()
                .filter(section -> !section.rows().stream().allMatch(results::isPending))
                .toList();
        page.facts(facts);
        page.contents(begun.stream().map(ReportSection::name).toList());
        begun.forEach(this::add);
        addEveryRow();
    }

    private void add(ReportSection section) {
        page.heading(section.name());
        page.list(section.rows().stream()
                .filter(row -> !results.measured().containsKey(row))
                .map(row -> row + ": " + results.problemOf(row).orElse("not run yet"))
                .toList());
        for (ManualTable table : section.tables()) {
            try {
                add(table);
            } catch (RuntimeException fault) {
                String words = "the table " + table.name() + " FAILED: " + fault;
                faults.add(words);
                page.paragraph(words);
            }
        }
    }

    private void add(ManualTable table) {
        List<List<String>> cells = table.cells(results.measured());
        if (cells.isEmpty()) {
            return;
        }
        page.paragraph(table.caption().replace("`", ""));
        page.table(
                plain(table.headings()), cells.stream().map(FiguresPage::plain).toList());
        if (table.rows().stream().allMatch(results::isSettled)) {
            finished.put(table.name(), table.markdown(cells));
        }
        for (Plot plot : table.plotsOf(results.measured())) {
            page.plot(plot)
                    .filter(png -> plot.title().equals(PaperTables.MANUALS_PLOT))
                    .ifPresent(png -> manualsPlot = png);
        }
    }

    private static List<String> plain(List<String> markdown) {
        return markdown.stream().map(cell -> cell.replace("`", "")).toList();
    }

    private void addEveryRow() {
        page.heading("Every row");
        page.paragraph(
                "The column Turns gives the least and the greatest figure of a single turn. Each row of experiments has a report of its own, in the folder of its name.");
        FigureTable every = new FigureTable();
        results.measured().values().forEach(row -> every.add(row.row(), row.turns()));
        every.show(page);
    }

    /** Returns a table in Markdown, unless one of its rows has failed or is still to run. */
    Optional<String> markdown(ManualTable table) {
        return Optional.ofNullable(finished.get(table.name()));
    }

    Optional<byte[]> manualsPlot() {
        return Optional.ofNullable(manualsPlot);
    }

    /** The tables that could not be made from their rows, each with the cause. */
    List<String> faults() {
        return faults;
    }

    void writeTo(Path folder) {
        OutputFile.write(folder.resolve("report.html"), page::writeTo);
        String blocks = finished.entrySet().stream()
                .map(table -> ManualPages.block(table.getKey(), table.getValue()) + "\n")
                .collect(Collectors.joining("\n"));
        Sweep.write(folder.resolve("figures.md"), blocks.getBytes(StandardCharsets.UTF_8));
        manualsPlot().ifPresent(png -> Sweep.write(folder.resolve(MANUALS_PLOT_FILE), png));
    }
}
