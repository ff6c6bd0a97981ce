package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import org.layph.Mode;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Comparison;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;

/** Figure 11 of the Layph paper. */
final class Overhead implements Experiment {
    private static final List<Integer> BATCHES = List.of(1, 3, 10, 30, 100, 300, 1000, 3000);

    @Override
    public String name() {
        return "overhead";
    }

    @Override
    public String method() {
        return "What the layers cost in live memory, and after how many batches they have saved the time of building them (the "
                + "Layph paper's figure 11). The first result is timed three times. The totals are projected from the mean time "
                + "of a batch.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        return Experiments.forEach(
                Experiments.TWO,
                algorithm -> inputs.comparison(algorithm)
                        .recording(Comparison.Extra.COSTS)
                        .run(Mode.LAYERED, Mode.FLAT));
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(results, part -> {
            Line layered = part.side(Side.LAYERED);
            Line flat = part.side(Side.FLAT);
            double megabytes = layered.number(Column.STATE_MB) - flat.number(Column.STATE_MB);
            double batches = part.batchesToRepay(Side.LAYERED, Side.FLAT);
            return "the layers take " + Digits.of(megabytes) + " MB, "
                    + Digits.percent(megabytes, layered.number(Column.GRAPH_MB))
                    + " of the graph's memory, and "
                    + (batches == 0
                            ? "have paid for their building with the first result"
                            : Double.isFinite(batches)
                                    ? "have paid for their building after " + Digits.of(batches) + " batches"
                                    : "never pay for their building, since flat is faster");
        });
    }

    @Override
    public List<Plot> plots(Table results) {
        List<Plot> plots = new ArrayList<>();
        for (Table part : results.by(Column.ALGORITHM)) {
            plots.add(new Plot(
                    Plot.Style.LINES,
                    part.first().text(Column.ALGORITHM) + ": projected total, with the first result",
                    "Batches",
                    "Time (ms)",
                    BATCHES.stream().map(Digits::of).toList(),
                    part.lines().stream().map(Overhead::totals).toList()));
        }
        plots.add(results.plot(Plot.Style.BARS, "Live memory", Column.ALGORITHM, Column.STATE_MB, Column.SIDE));
        return plots;
    }

    private static Plot.Series totals(Line line) {
        return new Plot.Series(
                line.text(Column.SIDE),
                BATCHES.stream()
                        .map(count -> line.number(Column.FIRST_MS) + count * line.millis())
                        .toList());
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.ALGORITHM,
                Column.SIDE,
                Column.GRAPH_MB,
                Column.STATE_MB,
                Column.FIRST_MS,
                Column.FIRST_STANDARD_ERROR_MS);
    }
}
