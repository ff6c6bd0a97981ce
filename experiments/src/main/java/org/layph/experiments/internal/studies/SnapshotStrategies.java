package org.layph.experiments.internal.studies;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.SnapshotReference;
import org.layph.experiments.internal.work.Streams;
import org.layph.experiments.internal.work.TimedEngine;
import org.layph.graph.Graph;
import org.layph.program.VertexProgram;
import org.layph.snapshots.SnapshotReport;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;
import org.layph.snapshots.Strategy;

/** The strategies for one query over many snapshots. */
final class SnapshotStrategies implements Experiment {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.RESTART, Strategy.STREAMING, Strategy.COMMON_GRAPH, Strategy.QRS, Strategy.CQRS);
    private static final List<Integer> COUNTS = List.of(4, 16, 64);
    private static final int USUAL_COUNT = 16;
    private static final int RUNS = 4;

    /** A strategy whose runs have taken this long in total is warmed up, and is not run again. */
    private static final double ENOUGH_MILLIS = 1500;

    @Override
    public String name() {
        return "snapshots";
    }

    @Override
    public String method() {
        return "SSSP on every snapshot, by five strategies, as the snapshots and the updates between two of them grow in number. "
                + "Here a time is that of the whole query. Each strategy runs up to four times, fewer if it is slow, and the first "
                + "of several runs does not count. Every snapshot's values are checked by the verifier.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        int usual = inputs.setup().batchSize();
        List<Trial> trials = new ArrayList<>();
        COUNTS.forEach(count -> trials.add(trial(inputs, count, usual)));
        LongStream.of(10L * usual, 100L * usual)
                .filter(size -> size == 10L * usual || size * USUAL_COUNT <= inputs.edges() / 4)
                .forEachOrdered(size -> trials.add(trial(inputs, USUAL_COUNT, (int) size)));
        return trials;
    }

    private static Trial trial(TrialInputs inputs, int count, int batchSize) {
        return new Trial(count + " snapshots, " + batchSize + " updates apart", () -> {
            Graph graph = inputs.newGraph(Algorithm.SSSP);
            Snapshots snapshots = Snapshots.of(graph, Streams.draw(inputs.updates(graph), batchSize, count - 1));
            Line labels = Line.EMPTY
                    .with(Column.ALGORITHM, Algorithm.SSSP.toString())
                    .with(Column.SNAPSHOTS, count)
                    .with(Column.BATCH_SIZE, batchSize);
            return measure(inputs, snapshots, labels);
        });
    }

    private static List<Line> measure(TrialInputs inputs, Snapshots snapshots, Line labels) {
        VertexProgram program = Algorithm.SSSP.from(inputs.setup().source());
        List<DoubleArrayList> times =
                STRATEGIES.stream().map(strategy -> new DoubleArrayList()).toList();
        List<Line> lines = new ArrayList<>();
        SnapshotReference reference = new SnapshotReference(() -> snapshots, program);
        for (int run = 0; run < RUNS; run++) {
            inputs.monitor().progress("runs", run, RUNS);
            inputs.settle();
            for (int index = 0; index < STRATEGIES.size(); index++) {
                if (times.get(index).doubleStream().sum() < ENOUGH_MILLIS) {
                    SnapshotResult result = snapshots
                            .query(program)
                            .strategy(STRATEGIES.get(index))
                            .threads(inputs.setup().layering().threads())
                            .run();
                    times.get(index).add(TimedEngine.millis(result.report().time()));
                    double error = reference.check(STRATEGIES.get(index).toString(), result);
                    if (run == 0) {
                        lines.add(describe(labels, result.report()).with(Column.ERROR, error));
                    }
                }
            }
        }
        return IntStream.range(0, lines.size())
                .mapToObj(index -> lines.get(index)
                        .withTimes(times.get(index)
                                .doubleStream()
                                .skip(times.get(index).size() > 1 ? 1 : 0)
                                .toArray()))
                .toList();
    }

    private static Line describe(Line labels, SnapshotReport report) {
        return labels.with(Column.SIDE, report.strategy().toString())
                .with(Column.ACTIVATIONS, (double) report.activations())
                .with(Column.UNCHANGED_PERCENT, 100 * report.unchangedShare())
                .with(Column.PROVED_PERCENT, 100 * report.provedUnchangedShare().orElse(Double.NaN));
    }

    private static Table byCount(Table results) {
        return results.where(Column.BATCH_SIZE, results.first().shown(Column.BATCH_SIZE));
    }

    private static Table bySize(Table results) {
        return results.where(Column.SNAPSHOTS, String.valueOf(USUAL_COUNT));
    }

    @Override
    public List<String> findings(Table results) {
        String cqrs = Strategy.CQRS.toString();
        String streaming = Strategy.STREAMING.toString();
        Line last = byCount(results).last();
        return List.of(
                "Against streaming, cqrs runs at "
                        + Experiments.speedUps(byCount(results), Column.SNAPSHOTS, cqrs, streaming) + " snapshots.",
                "With " + USUAL_COUNT + " snapshots it runs at "
                        + Experiments.speedUps(bySize(results), Column.BATCH_SIZE, cqrs, streaming) + " updates apart.",
                "Over " + last.shown(Column.SNAPSHOTS) + " snapshots " + last.shown(Column.UNCHANGED_PERCENT)
                        + "% of the vertices keep their value, and the bounds prove that of "
                        + last.shown(Column.PROVED_PERCENT) + "%.");
    }

    @Override
    public List<Plot> plots(Table results) {
        String apart = "SSSP, snapshots " + results.first().shown(Column.BATCH_SIZE) + " updates apart";
        return List.of(
                byCount(results).plot(Plot.Style.LINES, apart, Column.SNAPSHOTS, Column.MEAN_MS, Column.SIDE),
                bySize(results)
                        .plot(
                                Plot.Style.LINES,
                                "SSSP, " + USUAL_COUNT + " snapshots",
                                Column.BATCH_SIZE,
                                Column.MEAN_MS,
                                Column.SIDE));
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.SIDE,
                Column.SNAPSHOTS,
                Column.BATCH_SIZE,
                Column.ACTIVATIONS,
                Column.UNCHANGED_PERCENT,
                Column.PROVED_PERCENT);
    }
}
