package org.layph.experiments.internal.studies;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.layph.Mode;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.sweep.TrialInputs;
import org.layph.experiments.internal.work.Algorithm;

/** Figure 10 of the Layph paper. */
final class BatchSizes implements Experiment {
    private static final int SMALLEST = 10;
    private static final int LARGEST = 10_000_000;

    @Override
    public String name() {
        return "batch-size";
    }

    @Override
    public String method() {
        return "The time of a batch of 10 updates, and so on up to 10 million or a tenth of the edges (the Layph paper's figure "
                + "10). Large batches are repeated less often, since many random updates make another graph of this one.";
    }

    static IntStream sizes(long edges) {
        return IntStream.iterate(
                SMALLEST, size -> size == SMALLEST || size <= Math.min(LARGEST, edges / 10), size -> 10 * size);
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        List<Trial> trials = new ArrayList<>();
        for (Algorithm algorithm : Experiments.TWO) {
            sizes(inputs.edges())
                    .forEachOrdered(size -> trials.add(new Trial(
                            algorithm + ", " + size + " updates",
                            () -> inputs.comparison(algorithm, inputs.trialStream(algorithm, size))
                                    .run(Mode.LAYERED, Mode.FLAT, Mode.RESTART))));
        }
        return trials;
    }

    @Override
    public List<String> findings(Table results) {
        return Experiments.perAlgorithm(
                results,
                part -> "against flat, layered runs at "
                        + Experiments.speedUps(part, Column.BATCH_SIZE, Side.LAYERED, Side.FLAT) + " updates");
    }

    @Override
    public List<Plot> plots(Table results) {
        return Experiments.timesOver(results, Column.BATCH_SIZE);
    }

    @Override
    public List<Column> columns() {
        return List.of(Column.ALGORITHM, Column.BATCH_SIZE, Column.SIDE, Column.ACTIVATIONS);
    }
}
