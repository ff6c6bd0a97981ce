package org.layph.experiments.internal.studies;

import static org.layph.layering.internal.LayerOptions.LARGEST_SUBGRAPH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

/** Finds the cap on a subgraph's size that suits a graph. */
final class KSweep implements Experiment {
    private static final double[] PERCENTAGES = {0.002, 0.2, 0.02, 2};
    private static final int[] SPARE = {64, 256, 16, 1024, 4096, 4};
    private static final int VALUES = 6;

    /** The least ratio between two values of K. Closer values would give nearly the same results. */
    private static final double APART = 1.5;

    @Override
    public String name() {
        return "k-sweep";
    }

    @Override
    public String method() {
        return "The layers and the time of a batch for several values of K, the most vertices in a subgraph. The Layph paper "
                + "suggests 0.002% to 0.2% of the vertices. The values here span that range and go beyond it, between 2 and "
                + Digits.of(LARGEST_SUBGRAPH) + ", and include the K of the other experiments.";
    }

    static List<Integer> values(int vertices, int given) {
        List<Integer> values = new ArrayList<>(List.of(Math.min(given, LARGEST_SUBGRAPH)));
        IntStream shares = Arrays.stream(PERCENTAGES).mapToInt(percent -> (int) Math.round(vertices * percent / 100));
        IntStream.concat(
                        shares,
                        IntStream.concat(
                                Arrays.stream(SPARE).filter(k -> k < vertices), IntStream.of(4, 8, 16, 32, 64, 128)))
                .map(k -> Math.max(2, Math.min(LARGEST_SUBGRAPH, k)))
                .forEachOrdered(k -> {
                    if (values.size() < VALUES
                            && values.stream().allMatch(other -> Math.max(k, other) >= APART * Math.min(k, other))) {
                        values.add(k);
                    }
                });
        Collections.sort(values);
        return values;
    }

    @Override
    public List<Trial> trials(TrialInputs inputs) {
        List<Side> sides = new ArrayList<>();
        for (int k : values(inputs.vertices(), inputs.setup().layering().maxSubgraphSize())) {
            sides.add(Side.of(Side.LAYERED, Mode.LAYERED, options -> options.maxSubgraphSize(k))
                    .labelled(Column.K, k));
        }
        sides.add(Side.of(Mode.FLAT));
        return Experiments.forEach(
                Experiments.TWO,
                algorithm -> inputs.comparison(algorithm)
                        .recording(Comparison.Extra.LAYERS)
                        .run(sides));
    }

    @Override
    public List<String> findings(Table results) {
        List<String> findings = new ArrayList<>(Experiments.perAlgorithm(results, part -> {
            Line best = Collections.min(part.having(Column.K).lines(), Comparator.comparingDouble(Line::millis));
            double speedUp = part.side(Side.FLAT).millis() / best.millis();
            return "K = " + best.shown(Column.K) + " is fastest, at " + Experiments.times(speedUp)
                    + " the speed of flat" + (speedUp < 1 ? ", so layers do not pay here" : "");
        }));
        Table best = Collections.min(
                results.having(Column.K).by(Column.K),
                Comparator.comparingDouble(part -> part.lines().stream()
                        .mapToDouble(line -> Math.log(line.millis()))
                        .sum()));
        findings.add(
                "The K to use is " + best.first().text(Column.K) + ": it has the least geometric mean of both times.");
        return findings;
    }

    @Override
    public List<Plot> plots(Table results) {
        Table layered = results.having(Column.K);
        List<String> values = layered.distinct(Column.K);
        List<Plot> plots = new ArrayList<>();
        for (Plot times : Experiments.timesOver(layered, Column.K)) {
            Line flat = results.by(Column.ALGORITHM).get(plots.size()).side(Side.FLAT);
            Plot.Series level = new Plot.Series(Side.FLAT, Collections.nCopies(values.size(), flat.millis()));
            plots.add(new Plot(
                    times.style(),
                    times.title(),
                    times.xLabel(),
                    times.yLabel(),
                    values,
                    List.of(times.series().get(0), level)));
        }
        plots.add(Experiments.upperLayer(layered, Column.K, Column.K.heading()));
        plots.add(layered.plot(Plot.Style.BARS, "Stored shortcuts", Column.K, Column.SHORTCUTS, Column.SIDE));
        plots.add(layered.plot(
                Plot.Style.BARS, "Building the layers and shortcuts", Column.K, Column.BUILD_MS, Column.ALGORITHM));
        return plots;
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.ALGORITHM,
                Column.SIDE,
                Column.K,
                Column.SUBGRAPHS,
                Column.UPPER_VERTICES_PERCENT,
                Column.UPPER_EDGES_PERCENT,
                Column.SHORTCUTS,
                Column.BUILD_MS);
    }
}
