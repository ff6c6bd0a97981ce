package org.layph.experiments.internal.benchmarks.manual;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.layph.experiments.internal.benchmarks.BenchmarkRows;
import org.layph.experiments.internal.benchmarks.Inputs;
import org.layph.experiments.internal.benchmarks.Row;
import org.layph.experiments.internal.report.Plot;

/** The tables of docs/performance.md, and their excerpt in the README. */
final class PerformanceTables {
    private static final List<String> JGRAPHT = List.of("jgrapht-pagerank-cnr", "jgrapht-sssp-cnr", "jgrapht-sssp-bay");
    private static final List<String> SEARCHES = List.of("bfs", "sssp", "sswp", "ssnp", "viterbi");
    private static final List<Inputs.Data> SNAPSHOT_GRAPHS = List.of(Inputs.Data.CNR, Inputs.Data.BAY);

    private PerformanceTables() {}

    static ManualTable headline() {
        return new ManualTable(
                        "headline",
                        "The command in a fresh JVM, on batches of 100 updates, with all upkeep counted. Below 1 is a loss.")
                .conditions("Query", "Graph", "Updates", "Tolerance")
                .columns("Compares", "Speed-up")
                .eachOf(
                        List.of("pagerank", "sssp-16", "sssp-16-edges", "sssp-web"),
                        row -> List.of("layers against no layers", row.figure(0)))
                .eachOf(
                        List.of("jgrapht-pagerank-cnr", "jgrapht-sssp-bay"),
                        row -> List.of("the default mode against JGraphT from scratch", row.figure(0)));
    }

    static ManualTable jgrapht() {
        return new ManualTable(
                        "jgrapht",
                        "A batch of 100 under `layph run` in the default mode, in a fresh JVM, against JGraphT from scratch after the same batches.")
                .conditions("Row", "Query", "Graph", "Updates", "Tolerance")
                .columns("Layph (ms)", "JGraphT (ms)", "Speed-up")
                .eachOf(JGRAPHT, PerformanceTables::timesAndSpeedUp);
    }

    static ManualTable memory() {
        return new ManualTable(
                        "memory",
                        "Live heap after 20 batches of 100 insertions and deletions, with the graph and one query, in bytes an edge.")
                .conditions("Row", "Query", "Graph", "Weights")
                .columns("Layered", "Flat")
                .eachOf(
                        List.of("memory-cnr", "memory-weights", "memory-sssp", "memory-bay"),
                        row -> List.of(row.reading(0), row.reading(1)));
    }

    static ManualTable layers() {
        List<String> sums = List.of("pagerank-single", "pagerank", "pagerank-large", "pagerank-social");
        List<String> minima = List.of("sssp-16", "sssp-16-edges", "sssp-1", "sssp-web");
        return new ManualTable("layers", "`layph run` in a fresh JVM: the time of a batch. Below 1, layers lose.")
                .conditions("Row", "Query", "Graph", "Updates", "Batch size", "Tolerance")
                .columns("Layered (ms)", "Flat (ms)", "Speed-up")
                .eachOf(sums, PerformanceTables::timesAndSpeedUp)
                .eachOf(minima, PerformanceTables::timesAndSpeedUp)
                .plots(sums, PerformanceTables::timesOfBothModes)
                .plots(minima, PerformanceTables::timesOfBothModes);
    }

    private static List<?> timesAndSpeedUp(MeasuredRow row) {
        return List.of(row.reading(0), row.reading(1), row.figure(0));
    }

    private static List<Plot> timesOfBothModes(List<MeasuredRow> rows) {
        return List.of(new Plot(
                Plot.Style.DOTS,
                "A batch through the command",
                "Row",
                "Time (ms)",
                rows.stream().map(row -> row.row().name()).toList(),
                Stream.of("layered", "flat")
                        .map(mode -> new Plot.Series(
                                mode,
                                rows.stream()
                                        .map(row -> row.reading(mode + " ms"))
                                        .toList()))
                        .toList()));
    }

    static ManualTable auto() {
        return new ManualTable(
                        "auto",
                        "The whole of `layph run`, from the start of the JVM to its exit, on 80 batches of 100 insertions and deletions.")
                .conditions("Row", "Query", "Graph", "Tolerance")
                .columns("`auto` (s)", "Best fixed mode", "Its time (s)", "Slow-down")
                .eachOf(List.of("auto-cnr-pagerank-100", "auto-cnr-sssp-100", "auto-bay-pagerank-100"), row -> {
                    String best = Collections.min(
                            List.of("flat", "layered", "restart"),
                            Comparator.comparingDouble(mode -> row.reading(mode + " s")));
                    return List.of(row.reading(0), "`" + best + "`", row.reading(best + " s"), row.figure(0));
                });
    }

    static ManualTable streams() {
        return new ManualTable(
                        "streams", "With layers. Updates are insertions and deletions unless the line says otherwise.")
                .conditions("Row", "Work", "JVM")
                .columns("Compares", "Ratio")
                .line("slowest-batch", row -> List.of("The slowest batch over the median", row.figure(0)))
                .line("drift-sssp", row -> List.of("A batch over one on a fresh layering", row.figure(0)))
                .line("threads-sssp", row -> List.of("A batch on one thread over one on two", row.figure(0)));
    }

    static ManualTable snapshots() {
        return new ManualTable(
                        "snapshots",
                        "The `millis` of `layph snapshots` in a fresh JVM, and the speed-up of `cqrs` over `streaming`. The last column"
                                + " is that of the library in a warm JVM.")
                .conditions("Work")
                .columns("`cqrs` (ms)", "`streaming` (ms)", "`auto` (ms)", "Speed-up", "Warm")
                .eachOf(
                        named("snapshots-"),
                        row -> List.of(
                                row.reading(0), row.reading(1), row.reading(2), overStreaming(row), row.figure(1)));
    }

    static ManualTable snapshotMeans() {
        ManualTable table = new ManualTable(
                        "snapshot-means",
                        "The arithmetic mean of that speed-up over the five algorithms, at 64 snapshots.")
                .columns("Graph", "Mean speed-up", "Warm");
        for (Inputs.Data data : SNAPSHOT_GRAPHS) {
            List<String> five = SEARCHES.stream()
                    .map(search -> "snapshots-" + data.key() + "-" + search + "-64")
                    .toList();
            table.summary(
                            five,
                            rows -> List.of(
                                    data.described(),
                                    rows.stream().collect(Collectors.averagingDouble(PerformanceTables::overStreaming)),
                                    rows.stream().collect(Collectors.averagingDouble(row -> row.figure(1)))))
                    .plots(
                            five,
                            rows -> List.of(new Plot(
                                    Plot.Style.BARS,
                                    data + ": cqrs against streaming",
                                    "Algorithm",
                                    "Speed-up",
                                    SEARCHES,
                                    List.of(new Plot.Series(
                                            "cqrs",
                                            rows.stream()
                                                    .map(PerformanceTables::overStreaming)
                                                    .toList())))));
        }
        return table;
    }

    private static double overStreaming(MeasuredRow row) {
        return row.figure(0);
    }

    static ManualTable routes() {
        return new ManualTable(
                        "routes", "`layph route sssp` on BAY, on one thread in a fresh JVM, with 200,000 random pairs.")
                .conditions("Row")
                .columns("Figure", "Value")
                .lines(
                        "route-bay",
                        row -> Stream.of(
                                List.of("Building all levels (ms)", row.reading("build ms")),
                                List.of("Their memory (MB)", row.reading("MB")),
                                List.of("A query (µs)", row.reading("query us")),
                                List.of("SSSP to every vertex from scratch (ms)", row.reading("whole SSSP ms")),
                                List.of("A batch of 100 weight changes (ms)", row.reading("batch ms"))))
                .lines(
                        "route-aged-bay",
                        row -> Stream.of(
                                List.of("A batch of 100 local insertions and deletions (ms)", row.reading("batch ms")),
                                List.of("A query after 100 such batches, over one on fresh levels", row.figure(0))));
    }

    static ManualTable service() {
        return new ManualTable(
                        "service",
                        "`layph serve pagerank` on cnr-2000 in a fresh JVM, with 1,000 batches of 100 insertions and deletions posted without pause.")
                .conditions("Row")
                .columns("Figure", "Value")
                .lines(
                        "service",
                        row -> Stream.of(
                                List.of("Batches acknowledged in a second, over those of `layph run`", row.figure(0)),
                                List.of(
                                        "The 99th percentile of an HTTP read, over the time of a batch",
                                        row.figure(1))));
    }

    static ManualTable programs() {
        return new ManualTable("programs", "Through the library, in a warm JVM.")
                .columns("Row", "Figure", "Value")
                .line(
                        "own-sssp-layered",
                        row -> figure(
                                row,
                                "A user's SSSP over the built-in: BAY, layered, batches of 1,000 weight changes",
                                row.figure(0)))
                .line(
                        "new-source-bay",
                        row -> figure(
                                row,
                                "Speed-up of SSSP from a new source on layers that exist, over a restart: BAY",
                                row.figure(0)))
                .line(
                        "gcn",
                        row -> figure(
                                row,
                                "Speed-up of a two-layer GCN over a restart: a million generated edges, batches of 10",
                                row.figure(0)))
                .lines(
                        "policies-pagerank",
                        row -> Stream.of("MF", "ME")
                                .map(policy -> figure(
                                        row,
                                        "PageRank's own memory under " + policy + ": 100,000 generated edges (MB)",
                                        row.reading(policy + " MB"))))
                .summary(
                        named("proof-"),
                        rows -> List.of(
                                "`proof-.*`",
                                "The slowest proof of " + rows.size() + " built-in programs, with Z3 loaded (ms)",
                                rows.stream()
                                        .mapToDouble(row -> row.reading(0))
                                        .max()
                                        .orElseThrow()));
    }

    private static List<?> figure(MeasuredRow row, String what, double value) {
        return List.of(row.condition("Row"), what, value);
    }

    static ManualTable tiles() {
        ManualTable table = new ManualTable(
                        "tiles",
                        "PageRank on copies of cnr-2000 without weights, in batches of 100 insertions and deletions, through the library in a fresh JVM.")
                .conditions("Row")
                .columns(
                        "Copies",
                        "Layered (ms)",
                        "Flat (ms)",
                        "Speed-up",
                        "Time to layer (s)",
                        "Bytes an edge, layered");
        Stream.of(10, 90)
                .forEach(copies -> table.line(
                        "tiles-" + copies,
                        row -> List.of(
                                copies,
                                row.reading("layered ms"),
                                row.reading("flat ms"),
                                row.figure(0),
                                row.reading("layering s"),
                                row.reading("layered bytes an edge"))));
        return table;
    }

    static ManualTable serviceLevel() {
        return new ManualTable(
                        "service-level",
                        "The same service over a long run, on batches that are applied and undone in turn.")
                .conditions("Row")
                .columns("Figure", "Value")
                .lines(
                        "service-level",
                        row -> Stream.of(
                                List.of("Resident memory in the last fifth of the run (MB)", row.reading("late MB")),
                                List.of("That over the memory in the second fifth", row.figure(0)),
                                List.of("The state folder in the last fifth, over that in the second", row.figure(1))));
    }

    static ManualTable spark() {
        return new ManualTable(
                        "spark",
                        "PageRank on cnr-2000, on Spark as `local[2]`, with 40 batches of 1,000 insertions and deletions and a tolerance of 1e-6.")
                .columns("Side", "Time (ms)", "Error")
                .lines(
                        "spark",
                        row -> Stream.of(
                                List.of(
                                        "Layph: the mean batch, with journal and checkpoints",
                                        row.reading(0),
                                        row.reading(1)),
                                List.of(
                                        "GraphX from scratch, in the fewest rounds that meet the tolerance",
                                        row.reading(2),
                                        row.reading(3))));
    }

    private static List<String> named(String prefix) {
        return BenchmarkRows.all().stream()
                .map(Row::name)
                .filter(name -> name.startsWith(prefix))
                .toList();
    }
}
