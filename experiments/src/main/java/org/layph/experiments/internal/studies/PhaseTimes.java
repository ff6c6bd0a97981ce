package org.layph.experiments.internal.studies;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;

/** Figure 7 of the Layph paper. */
final class PhaseTimes implements Experiment {
    private static final List<Column> PHASES = List.of(
            Column.UPDATE_MS,
            Column.UPLOAD_MS,
            Column.ITERATE_MS,
            Column.ASSIGN_MS,
            Column.GRAPH_MS,
            Column.LAYERING_MS);

    @Override
    public String name() {
        return "phases";
    }

    @Override
    public String method() {
        return "Where a layered batch spends its time (the Layph paper's figure 7): updating the shortcuts, uploading messages, "
                + "iterating on the upper layer and assigning values. The rest goes to changing the graph and to re-layering.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        return Experiments.forEach(
                Experiments.FOUR, algorithm -> inputs.comparison(algorithm).run(Mode.LAYERED));
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> PHASES.stream()
                        .map(phase -> nameOf(phase) + " " + Math.round(percent(part.first(), phase)) + "%")
                        .collect(Collectors.joining(", ")));
    }

    @Override
    public List<Plot> plots(Table results) {
        List<Plot.Series> shares = PHASES.stream()
                .map(phase -> new Plot.Series(
                        nameOf(phase),
                        results.lines().stream()
                                .map(line -> percent(line, phase))
                                .toList()))
                .toList();
        return List.of(new Plot(
                Plot.Style.STACKED,
                "The phases of a batch",
                Column.ALGORITHM.heading(),
                "Share of the time (%)",
                results.distinct(Column.ALGORITHM),
                shares));
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(Stream.of(Column.ALGORITHM), PHASES.stream()).toList();
    }

    private static double percent(Line line, Column phase) {
        return 100 * line.number(phase) / line.millis();
    }

    private static String nameOf(Column phase) {
        return phase.heading().replace(" (ms)", "").toLowerCase(Locale.ROOT);
    }
}
