package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.layph.Mode;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.sweep.TrialStream;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.program.Trimming;

/** The trimmings of the KickStarter paper. */
final class Trimmings implements Experiment {
    private static final List<Integer> PERCENTAGES = List.of(10, 30, 50);
    private static final String DEPENDENCE = "dependence";
    private static final String APPROXIMATE = "approximate";
    private static final String TAG = "tag";
    private static final String RESET = "reset";

    @Override
    public String name() {
        return "trimming";
    }

    @Override
    public String method() {
        return "KickStarter's ways to find the values that a deletion has made wrong, without layers, as the share of "
                + "deletions grows; the other updates are insertions. Dependence follows the edges that decided a value, and "
                + "resets each vertex that has no equally good neighbour. Approximate follows them too, but gives a vertex a "
                + "safe value, and counts it as reset only if there is none (the paper's figure 10). Tag resets whatever "
                + "could have come through the deleted edge. Reset computes everything again.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        List<Side> sides = List.of(
                Side.of(DEPENDENCE, Mode.FLAT, options -> options.trimming(Trimming.DEPENDENCE)),
                Side.of(APPROXIMATE, Mode.FLAT, options -> options.trimming(Trimming.APPROXIMATE)),
                Side.of(TAG, Mode.FLAT, options -> options.trimming(Trimming.TAG)),
                Side.of(RESET, Mode.RESTART, UnaryOperator.identity()));
        List<Trial> trials = new ArrayList<>();
        for (Algorithm algorithm : Experiments.MONOTONIC) {
            for (int percent : PERCENTAGES) {
                trials.add(new Trial(algorithm + ", " + percent + " percent deletions", () -> {
                    TrialStream trialStream = inputs.trialStream(
                            algorithm,
                            graph -> inputs.updates(graph).weightChanges(0).deletions(percent / 100.0),
                            inputs.setup().batchSize());
                    return inputs.comparison(algorithm, trialStream)
                            .labelled(Column.DELETIONS_PERCENT, String.valueOf(percent))
                            .run(sides);
                }));
            }
        }
        return trials;
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> "against a reset, dependence runs at "
                        + Experiments.speedUps(part, Column.DELETIONS_PERCENT, DEPENDENCE, RESET)
                        + " percent deletions; approximate at "
                        + Experiments.speedUps(part, Column.DELETIONS_PERCENT, APPROXIMATE, RESET) + "; and tag at "
                        + Experiments.speedUps(part, Column.DELETIONS_PERCENT, TAG, RESET));
    }

    @Override
    public List<Plot> plots(Table results) {
        List<Plot> plots = new ArrayList<>(Experiments.timesOver(results, Column.DELETIONS_PERCENT));
        for (Table part : results.by(Column.ALGORITHM)) {
            Table trimmed = new Table(part.lines().stream()
                    .filter(line -> !line.text(Column.SIDE).equals(RESET))
                    .toList());
            plots.add(trimmed.plot(
                    Plot.Style.LINES,
                    part.first().text(Column.ALGORITHM) + ": values reset in a batch",
                    Column.DELETIONS_PERCENT,
                    Column.RESETS,
                    Column.SIDE));
        }
        return plots;
    }

    @Override
    public List<Column> columns() {
        return List.of(Column.ALGORITHM, Column.DELETIONS_PERCENT, Column.SIDE, Column.RESETS, Column.ACTIVATIONS);
    }
}
