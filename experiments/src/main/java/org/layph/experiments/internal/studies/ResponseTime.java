package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.layph.Mode;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Setup;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.sweep.TrialStream;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.formats.UpdateGenerator;

/** Figures 5 and 6 of the Layph paper. */
final class ResponseTime implements Experiment {
    @Override
    public String name() {
        return "response-time";
    }

    @Override
    public String method() {
        return "The time and the edge activations of a batch: layered, flat (incremental without layers) and restart (from "
                + "scratch). As in the Layph paper's figures 5 and 6, a batch of vertex updates is a tenth the size of one of edge "
                + "updates, half additions and half removals.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        List<Trial> trials = new ArrayList<>();
        for (String updates : List.of("edges", "vertices")) {
            for (Algorithm algorithm : Experiments.FOUR) {
                trials.add(new Trial(
                        algorithm + ", " + updates,
                        () -> (updates.equals("edges")
                                        ? inputs.comparison(algorithm)
                                        : inputs.comparison(algorithm, vertexUpdates(inputs, algorithm)))
                                .labelled(Column.UPDATES, updates)
                                .run(Mode.LAYERED, Mode.FLAT, Mode.RESTART)));
            }
        }
        return trials;
    }

    private static TrialStream vertexUpdates(TrialInputs inputs, Algorithm algorithm) {
        Setup setup = inputs.setup();
        return inputs.trialStream(
                algorithm,
                graph -> UpdateGenerator.of(graph).seed(setup.seed()).vertexChanges(1),
                Math.max(2, setup.batchSize() / 10));
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                algorithm -> algorithm.by(Column.UPDATES).stream()
                        .map(part -> "on updates of " + part.first().text(Column.UPDATES) + ", layered runs at "
                                + Experiments.times(part.speedUp(Side.LAYERED, Side.FLAT)) + " the speed of flat and "
                                + Experiments.times(part.speedUp(Side.LAYERED, Side.RESTART)) + " that of restart")
                        .collect(Collectors.joining("; ")));
    }

    @Override
    public List<Plot> plots(Table results) {
        List<Plot> plots = new ArrayList<>();
        for (Table part : results.by(Column.UPDATES)) {
            String batch = "A batch of " + part.first().shown(Column.BATCH_SIZE) + " updates of "
                    + part.first().text(Column.UPDATES);
            plots.add(part.plot(Plot.Style.DOTS, batch + ": time", Column.ALGORITHM, Column.MEAN_MS, Column.SIDE));
            plots.add(part.plot(Plot.Style.DOTS, batch + ": work", Column.ALGORITHM, Column.ACTIVATIONS, Column.SIDE));
        }
        return plots;
    }

    @Override
    public List<Column> columns() {
        return List.of(Column.ALGORITHM, Column.UPDATES, Column.SIDE, Column.MODE, Column.ACTIVATIONS);
    }
}
