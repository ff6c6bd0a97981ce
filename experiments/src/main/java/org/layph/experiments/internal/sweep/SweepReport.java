package org.layph.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.layph.experiments.internal.report.HtmlPage;
import org.layph.experiments.internal.report.Plot;
import org.layph.formats.internal.output.OutputFile;

/** The HTML report of a sweep. Each plot is also written as a PNG file, for use in a paper or a talk. */
final class SweepReport {
    private static final List<Column> TIMES = List.of(
            Column.SAMPLES,
            Column.MEAN_MS,
            Column.STANDARD_ERROR_MS,
            Column.MIN_MS,
            Column.MEDIAN_MS,
            Column.MAX_MS,
            Column.ERROR);

    private final Path folder;
    private final HtmlPage page;

    SweepReport(Path folder, String graph, Map<String, String> facts, List<Experiment> experiments) {
        this.folder = folder;
        page = new HtmlPage("Layph experiments on " + graph);
        page.facts(facts);
        page.paragraph(
                "A time is that of one batch, with changing the graph and all upkeep. The runs that are compared take "
                        + "turns on one stream, after batches that warm them up; a restart is timed once in each turn. The sign ± and the "
                        + "error bars give the standard error of the mean, which includes how much the batches differ. Every run's last "
                        + "result was checked by the independent verifier of --verify, and the column Error gives the relative difference. A ratio "
                        + "below 1 is a loss.");
        page.contents(experiments.stream().map(Experiment::name).toList());
    }

    void add(Experiment experiment, Table results, int pendingTrials) {
        page.heading(experiment.name());
        page.paragraph(experiment.method());
        if (pendingTrials > 0) {
            page.paragraph("Unfinished. Trials still to run: " + pendingTrials + ".");
        } else {
            page.list(experiment.findings(results));
            List<Plot> plots = experiment.plots(results);
            for (int index = 0; index < plots.size(); index++) {
                Path file = folder.resolve(experiment.name() + "-" + (index + 1) + ".png");
                page.plot(plots.get(index)).ifPresent(png -> Sweep.write(file, png));
            }
        }
        results.show(
                page,
                Stream.concat(experiment.columns().stream(), TIMES.stream()).toList());
    }

    void write() {
        OutputFile.write(folder.resolve("report.html"), page::writeTo);
    }
}
