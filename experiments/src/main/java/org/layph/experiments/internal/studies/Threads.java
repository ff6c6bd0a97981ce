package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;

/** Figure 9 of the Layph paper. */
final class Threads implements Experiment {
    /** Smaller batches run on one thread, whatever the option says. */
    private static final int WORTH_THREADS = 1000;

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public String method() {
        return "The time of a batch as the threads double, up to the number of the other experiments (the Layph paper's figure "
                + "9). Batches have at least 1,000 updates where the graph is large enough.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        int most = Math.max(2, inputs.setup().layering().threads());
        List<Side> sides = new ArrayList<>();
        IntStream.concat(IntStream.iterate(1, count -> count < most, count -> 2 * count), IntStream.of(most))
                .forEachOrdered(count -> Stream.of(Mode.LAYERED, Mode.FLAT)
                        .map(mode -> Side.of(Converters.nameOf(mode), mode, options -> options.threads(count)))
                        .forEachOrdered(side -> sides.add(side.labelled(Column.THREADS, count))));
        int batchSize = (int) Math.max(inputs.setup().batchSize(), Math.min(WORTH_THREADS, inputs.edges() / 200));
        return Experiments.forEach(
                Experiments.TWO,
                algorithm -> inputs.comparison(algorithm, inputs.trialStream(algorithm, batchSize))
                        .run(sides));
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> part.last().shown(Column.THREADS) + " threads against one give "
                        + part.by(Column.SIDE).stream()
                                .map(side -> Experiments.times(side.first().millis()
                                                / side.last().millis()) + " "
                                        + side.first().text(Column.SIDE))
                                .collect(Collectors.joining(" and ")));
    }

    @Override
    public List<Plot> plots(Table results) {
        return results.by(Column.ALGORITHM).stream()
                .map(part -> part.plot(
                        Plot.Style.BARS,
                        part.first().text(Column.ALGORITHM) + ": time",
                        Column.THREADS,
                        Column.MEAN_MS,
                        Column.SIDE))
                .toList();
    }

    @Override
    public List<Column> columns() {
        return List.of(Column.ALGORITHM, Column.SIDE, Column.THREADS, Column.BATCH_SIZE);
    }
}
