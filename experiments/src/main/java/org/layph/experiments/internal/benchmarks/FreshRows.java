package org.layph.experiments.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.cli.internal.options.Converters;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.benchmarks.MeasuredCommand.Side;
import org.layph.experiments.internal.work.Algorithm;

/** The rows that compare modes, threads or JVM options as a user meets them: each side starts in a fresh JVM. */
final class FreshRows {
    private static final Side AUTO = Side.of(Mode.AUTO);
    private static final Side LAYERED = Side.of(Mode.LAYERED);
    private static final Side FLAT = Side.of(Mode.FLAT);

    /** The number of batches to run for a batch size of 10, of 100, and so on. */
    private static final List<Integer> AUTO_BATCHES = List.of(200, 80, 40, 10, 3);

    private FreshRows() {}

    static List<Row> modesAndThreads() {
        return List.of(
                againstFlat("pagerank", ranks(100, 80), 5),
                againstFlat("pagerank-tight", ranks(100, 80), 8, "--tolerance", "1e-9")
                        .withConditions(Map.of("Tolerance", "1e-9")),
                againstFlat("pagerank-single", ranks(1, 3000), 5),
                againstFlat("pagerank-large", ranks(10_000, 24), 1),
                againstFlat("pagerank-social", new Work(Data.EPINIONS, Algorithm.PAGERANK, 1, 100, 80), 1),
                againstFlat("sssp-web", new Work(Data.CNR, Algorithm.SSSP, 1, 100, 80), 0.35),
                againstFlat("bfs-1", hops(1, 80), 0.35),
                againstFlat("bfs-16", hops(16, 80), 1.5),
                againstFlat("sssp-16", roads(16, 100, 80), 6),
                againstFlat("sssp-16-edges", roads(16, 100, 80).withInsertionsAndDeletions(), 1),
                againstFlat("sssp-1", roads(1, 1000, 80), 2.5),
                threads(ranks(1000, 60), 1.6),
                threads(roads(1, 1000, 80), 1.4),
                firstAnswer(),
                slowestBatch(),
                tiles(1),
                tiles(10),
                tiles(90));
    }

    static List<Row> auto() {
        List<Row> rows = new ArrayList<>();
        for (Data data : Data.values()) {
            for (Algorithm algorithm : List.of(Algorithm.PAGERANK, Algorithm.SSSP)) {
                for (int step = 0, size = 10; step < AUTO_BATCHES.size(); step++, size *= 10) {
                    // The updates are capped near a tenth of the edges, since more would destroy the structure.
                    int bearable = Math.max(2, data.edges() / 10 / size);
                    rows.add(auto(new Work(data, algorithm, 1, size, Math.min(AUTO_BATCHES.get(step), bearable))));
                }
            }
        }
        return rows;
    }

    private static Row auto(Work work) {
        // The likely winner runs first, so that the others can be stopped early.
        List<Mode> fixed = work.algorithm() == Algorithm.PAGERANK && work.batchSize() <= 1000
                ? List.of(Mode.LAYERED, Mode.FLAT, Mode.RESTART)
                : List.of(Mode.FLAT, Mode.LAYERED, Mode.RESTART);
        return Row.fresh(
                        "auto-" + work.data().key() + "-" + Converters.nameOf(work.algorithm()) + "-"
                                + work.batchSize(),
                        work.describeRun() + ", the whole command",
                        Stream.concat(Stream.of(Mode.AUTO), fixed.stream())
                                .map(mode -> Converters.nameOf(mode) + " s")
                                .toList(),
                        inputs -> new AutoMeasurement(new MeasuredCommand(inputs, work), fixed),
                        Figure.slowDown().atMost(1.15))
                .withConditions(work.conditions());
    }

    private static Row againstFlat(String name, Work work, double target, String... options) {
        return Row.fresh(
                        name,
                        (work.describeRun() + " " + String.join(" ", options)).strip(),
                        List.of("layered ms", "flat ms"),
                        batchTimes(work, Side.of(Mode.LAYERED, options), Side.of(Mode.FLAT, options)),
                        Figure.speedUp().atLeast(target))
                .withConditions(work.conditions());
    }

    private static Row threads(Work work, double target) {
        return Row.fresh(
                        "threads-" + Converters.nameOf(work.algorithm()),
                        work.describeRun() + ", layered",
                        List.of("two threads ms", "one thread ms"),
                        batchTimes(
                                work, Side.of(Mode.LAYERED, "--threads", "2"), Side.of(Mode.LAYERED, "--threads", "1")),
                        Figure.speedUp().atLeast(target))
                .withConditions(work.conditions());
    }

    /** Times the first computation. The command gets updates, since without any it turns {@code auto} into flat. */
    private static Row firstAnswer() {
        Work work = hops(1, 40);
        return Row.fresh(
                "first-answer",
                work.describeRun() + ", the first computation",
                List.of("auto ms", "flat ms"),
                measurement(work, timings -> new double[] {timings.firstAnswer()}, AUTO, FLAT),
                Figure.slowDown().atMost(1.3));
    }

    private static Row slowestBatch() {
        Work work = ranks(100, 400);
        return Row.fresh(
                "slowest-batch",
                work.describeRun() + ", layered",
                List.of("slowest ms", "median ms", "slowest wait ms", "median wait ms"),
                measurement(work, Timings::slowestAndMedian, LAYERED),
                Figure.ratio("slowest / median", 0, 1).atMost(8),
                Figure.ratio("without background", 2, 3).atMost(8));
    }

    private static Row tiles(int copies) {
        return Row.fresh(
                        "tiles-" + copies,
                        "PageRank, " + copies + " x cnr-2000, batches of " + TiledRun.BATCH_SIZE,
                        TiledRun.READINGS,
                        inputs -> TiledRun.measurement(inputs, copies),
                        Figure.ratio("speed-up", 3, 0),
                        Figure.reading("bytes an edge", 1),
                        Figure.reading("layering s", 2))
                .once();
    }

    private static Function<Inputs, Measurement> batchTimes(Work work, Side... sides) {
        return measurement(work, timings -> new double[] {timings.meanBatch()}, sides);
    }

    private static Function<Inputs, Measurement> measurement(
            Work work, Function<Timings, double[]> readings, Side... sides) {
        return inputs -> new CommandMeasurement(new MeasuredCommand(inputs, work), List.of(sides), readings);
    }

    private static Work ranks(int batchSize, int batches) {
        return new Work(Data.CNR, Algorithm.PAGERANK, 1, batchSize, batches);
    }

    private static Work hops(int sources, int batches) {
        return new Work(Data.CNR, Algorithm.BFS, sources, 100, batches);
    }

    private static Work roads(int sources, int batchSize, int batches) {
        return new Work(Data.BAY, Algorithm.SSSP, sources, batchSize, batches);
    }
}
