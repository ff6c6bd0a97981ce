package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.sweep.TrialStream;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Reference;
import org.layph.experiments.internal.work.Rotation;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.program.VertexProgram;

/** Section 4.7 and figure 12b of the KickStarter paper. */
final class TrackingOverhead implements Experiment {
    private static final String TRACKED = "tracked";
    private static final String UNTRACKED = "untracked";
    private static final List<String> SIDES = List.of(TRACKED, UNTRACKED);
    private static final int UNTIMED_STARTS = 2;
    private static final int TIMED_STARTS = 6;

    @Override
    public String name() {
        return "tracking";
    }

    @Override
    public String method() {
        return "What it costs to track which neighbour decided each value (the KickStarter paper's figure 12b). The flat "
                + "search runs with and without its dependence tree, on batches that only insert edges and so need no "
                + "trimming. The sides take turns batch by batch. The first result is timed six times.";
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        return Experiments.forEach(Experiments.MONOTONIC, algorithm -> measure(inputs, algorithm));
    }

    private static List<Line> measure(TrialInputs inputs, Algorithm algorithm) {
        TrialStream stream = inputs.trialStream(
                algorithm,
                graph -> inputs.updates(graph).weightChanges(0).deletions(0),
                inputs.setup().batchSize());
        VertexProgram program = algorithm.from(inputs.setup().source());
        Reference first = new Reference(stream.graphs().get(), program, Reference.TOLERANCE);
        Reference last = new Reference(stream.lastGraph(), program, Reference.TOLERANCE);
        List<List<String>> groups = inputs.enginesAtOnce() > 1
                ? List.of(SIDES)
                : SIDES.stream().map(List::of).toList();
        List<Line> lines = new ArrayList<>();
        for (List<String> names : groups) {
            List<Graph> graphs =
                    names.stream().map(name -> stream.graphs().get()).toList();
            Iterator<UpdateBatch> batches = stream.draw(graphs.get(0));
            List<TimedSearch> sides = IntStream.range(0, names.size())
                    .mapToObj(side -> new TimedSearch(
                            names.get(side),
                            graphs.get(side),
                            program,
                            names.get(side).equals(TRACKED)))
                    .toList();
            inputs.settle();
            for (int start = 0; start < UNTIMED_STARTS + TIMED_STARTS; start++) {
                Rotation.ofReadings(start, sides.size(), side -> sides.get(side).compute(first));
            }
            for (int turn = 0; batches.hasNext(); turn++) {
                UpdateBatch batch = batches.next();
                Rotation.ofReadings(turn, sides.size(), side -> sides.get(side).apply(batch));
            }
            sides.forEach(side -> lines.add(side.finish(last, TIMED_STARTS, stream.batches())
                    .with(Column.ALGORITHM, algorithm.toString())
                    .with(Column.BATCH_SIZE, stream.batchSize())));
        }
        return lines;
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> "tracking changes the time of a batch of insertions by " + overhead(part, Column.MEAN_MS)
                        + ", that of its search alone by " + overhead(part, Column.ITERATE_MS)
                        + ", and that of the first result by " + overhead(part, Column.FIRST_MS));
    }

    private static String overhead(Table part, Column time) {
        double ratio = part.side(TRACKED).number(time) / part.side(UNTRACKED).number(time);
        return String.format(Locale.ROOT, "%+d%%", Math.round(100 * (ratio - 1)));
    }

    @Override
    public List<Plot> plots(Table results) {
        return List.of(
                results.plot(Plot.Style.BARS, "A batch of insertions", Column.ALGORITHM, Column.MEAN_MS, Column.SIDE),
                results.plot(Plot.Style.BARS, "The first result", Column.ALGORITHM, Column.FIRST_MS, Column.SIDE));
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.ALGORITHM,
                Column.SIDE,
                Column.STATE_MB,
                Column.FIRST_MS,
                Column.FIRST_STANDARD_ERROR_MS,
                Column.ACTIVATIONS,
                Column.ITERATE_MS);
    }
}
