package org.layph.experiments.internal.studies;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Experiment;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.sweep.Trial;
import org.layph.experiments.internal.work.Algorithm;

/** Every experiment, and what several of them share. */
public final class Experiments {
    /** One minimum and one sum: the pair that the Layph paper uses wherever it does not use all four algorithms. */
    static final List<Algorithm> TWO = List.of(Algorithm.SSSP, Algorithm.PAGERANK);

    static final List<Algorithm> FOUR = List.of(Algorithm.SSSP, Algorithm.BFS, Algorithm.PAGERANK, Algorithm.PHP);

    /** The algorithms of the KickStarter paper. */
    static final List<Algorithm> MONOTONIC = List.of(Algorithm.SSSP, Algorithm.SSWP, Algorithm.BFS, Algorithm.WCC);

    private Experiments() {}

    public static List<Experiment> all() {
        return List.of(
                new ResponseTime(),
                new KSweep(),
                new PhaseTimes(),
                new Replications(),
                new Threads(),
                new BatchSizes(),
                new Overhead(),
                new Policies(),
                new Trimmings(),
                new TrackingOverhead(),
                new SnapshotStrategies());
    }

    /** One trial for each algorithm. */
    static List<Trial> forEach(List<Algorithm> algorithms, Function<Algorithm, List<Line>> run) {
        return algorithms.stream()
                .map(algorithm -> new Trial(algorithm.toString(), () -> run.apply(algorithm)))
                .toList();
    }

    /** One sentence for each algorithm, which begins with its name. */
    static List<String> perAlgorithm(Table results, Function<Table, String> finding) {
        return results.by(Column.ALGORITHM).stream()
                .map(part -> part.first().text(Column.ALGORITHM) + ": " + finding.apply(part) + ".")
                .toList();
    }

    /** For each algorithm, the time of each side over x. */
    static List<Plot> timesOver(Table results, Column x) {
        return results.by(Column.ALGORITHM).stream()
                .map(part -> part.plot(
                        Plot.Style.LINES,
                        part.first().text(Column.ALGORITHM) + ": time",
                        x,
                        Column.MEAN_MS,
                        Column.SIDE))
                .toList();
    }

    /** For each value of x, how many times faster one side is than another. */
    static String speedUps(Table results, Column x, String side, String baseline) {
        return results.by(x).stream()
                .map(part -> times(part.speedUp(side, baseline)) + " at "
                        + part.first().shown(x))
                .collect(Collectors.joining(", "));
    }

    static String times(double ratio) {
        return Digits.of(ratio) + "x";
    }

    /** The shares of vertices and of edges that stay on the upper layer, over x. */
    static Plot upperLayer(Table layered, Column x, String xLabel) {
        List<String> categories = layered.distinct(x);
        return new Plot(
                Plot.Style.BARS,
                "What stays on the upper layer",
                xLabel,
                "Share of the graph (%)",
                categories,
                List.of(
                        new Plot.Series("vertices", layered.along(x, categories, Column.UPPER_VERTICES_PERCENT)),
                        new Plot.Series("edges", layered.along(x, categories, Column.UPPER_EDGES_PERCENT))));
    }
}
