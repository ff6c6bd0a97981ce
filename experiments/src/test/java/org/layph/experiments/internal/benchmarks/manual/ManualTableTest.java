package org.layph.experiments.internal.benchmarks.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.experiments.internal.Run;
import org.layph.experiments.internal.benchmarks.Row;
import org.layph.experiments.internal.report.Plot;

class ManualTableTest {
    private static final List<ManualTable> TABLES = ReportSection.all().stream()
            .flatMap(section -> section.tables().stream())
            .toList();

    @TempDir
    Path folder;

    /** Every row, with the readings 1, 2, 3 and so on. */
    private Map<String, MeasuredRow> everyRow() {
        return RowResults.known(folder).stream()
                .collect(Collectors.toMap(
                        Row::name,
                        row -> new MeasuredRow(
                                row,
                                List.of(IntStream.rangeClosed(1, row.readings().size())
                                        .asDoubleStream()
                                        .toArray()),
                                folder.resolve("results"))));
    }

    @Test
    void everyTableCanBeFilledFromItsRows() {
        String graph = folder.resolve("graph.txt").toString();
        Run.layph("generate", "graph", "--vertices", "40", "--degree", "3", "--output", graph)
                .succeeded();
        Run.layph(
                        "experiment",
                        "all",
                        "--graph",
                        graph,
                        "--batches",
                        "2",
                        "--output",
                        folder.resolve("results").toString())
                .succeeded();
        Map<String, MeasuredRow> measured = everyRow();
        for (ManualTable table : TABLES) {
            assertThat(measured).containsKeys(table.rows().toArray(String[]::new));
            assertThat(table.cells(measured))
                    .as(table.name())
                    .isNotEmpty()
                    .allSatisfy(line -> assertThat(line).hasSameSizeAs(table.headings()));
        }
        assertThat(TABLES.stream()
                        .flatMap(table -> table.plotsOf(measured).stream())
                        .map(Plot::title))
                .containsOnlyOnce(PaperTables.MANUALS_PLOT);
        assertThat(PerformanceTables.snapshotMeans().cells(measured)).contains(List.of("BAY (roads)", "2", "1.25"));
    }

    @Test
    void theManualHasEachTableWithItsPresentCaptionAndColumns() {
        ManualPages manual = new ManualPages(Path.of(System.getProperty("layph.root")));
        assertThat(TABLES)
                .filteredOn(table -> !table.name().equals("headline"))
                .allSatisfy(table -> assertThat(manual.find(table.name()).orElse(""))
                        .as(table.name())
                        .contains(table.markdown(List.of())));
    }

    @Test
    void aLineWithoutItsRowIsLeftOutAndOneWithoutANumberIsAFault() {
        ManualTable table = new ManualTable("name", "A caption.")
                .columns("Text", "Number")
                .line("absent", row -> List.of("never", 1))
                .line("pagerank", row -> List.of("a|b", 1234.5 * row.figure(0)));
        assertThat(table.markdown(table.cells(everyRow())))
                .isEqualTo("A caption.\n\n| Text | Number |\n|---|---|\n| a\\|b | 2,469 |\n");
        table.line("pagerank", row -> List.of("none", Double.NaN));
        assertThatThrownBy(() -> table.cells(everyRow())).hasMessageContaining("does not fill");
    }
}
