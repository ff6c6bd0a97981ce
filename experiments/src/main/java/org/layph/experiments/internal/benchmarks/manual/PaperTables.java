package org.layph.experiments.internal.benchmarks.manual;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.layph.cli.internal.options.LayeringOptions;
import org.layph.experiments.internal.report.Digits;
import org.layph.experiments.internal.report.Plot;
import org.layph.experiments.internal.sweep.Column;
import org.layph.experiments.internal.sweep.Line;
import org.layph.experiments.internal.sweep.Side;
import org.layph.experiments.internal.sweep.Table;
import org.layph.experiments.internal.work.Algorithm;

/** The tables of docs/experiments.md, which are excerpts of the results of {@code layph experiment}. */
final class PaperTables {
    /** The title of the one plot that the manual shows. */
    static final String MANUALS_PLOT = "PageRank on cnr-2000, in a warm JVM";

    private static final String WEB = "experiments-cnr";
    private static final String ROADS = "experiments-bay";
    private static final String SOCIAL = "experiments-epinions";
    private static final String INGRESS = "experiments-ingress";
    private static final String KICKSTARTER = "experiments-kickstarter";
    private static final String PAGERANK = Algorithm.PAGERANK.toString();

    private PaperTables() {}

    static ManualTable responseTime() {
        ManualTable table = new ManualTable(
                        "response-time",
                        "A layered batch of 100 insertions and deletions of edges, and its speed-up. The last column is for 10 of vertices.")
                .conditions("Graph")
                .columns("Algorithm", "Time (ms)", "Over restart", "Over flat", "Over flat, vertices");
        for (String graph : List.of(WEB, ROADS, SOCIAL)) {
            table.lines(
                    graph,
                    row -> byAlgorithm(row.results("response-time"), part -> {
                        Table edges = part.where(Column.UPDATES, "edges");
                        return List.of(
                                algorithm(part),
                                edges.side(Side.LAYERED).millis(),
                                edges.speedUp(Side.LAYERED, Side.RESTART),
                                overFlat(edges),
                                overFlat(part.where(Column.UPDATES, "vertices")));
                    }));
        }
        return withPlots(table, WEB, "response-time");
    }

    static ManualTable batchSizes() {
        return new ManualTable(
                        "batch-size", "The speed-up of layered over flat on cnr-2000, for batches of other sizes.")
                .columns("Insertions and deletions", "SSSP", PAGERANK)
                .lines(
                        WEB,
                        row -> row.results("batch-size").by(Column.BATCH_SIZE).stream()
                                .filter(size -> size.first().number(Column.BATCH_SIZE) != 100)
                                .map(size ->
                                        across(size.first().shown(Column.BATCH_SIZE), size, PaperTables::overFlat)))
                .plots(
                        List.of(WEB),
                        rows -> List.of(rows.get(0)
                                .results("batch-size")
                                .where(Column.ALGORITHM, PAGERANK)
                                .plot(Plot.Style.LINES, MANUALS_PLOT, Column.BATCH_SIZE, Column.MEAN_MS, Column.SIDE)));
    }

    static ManualTable costs() {
        ManualTable table = new ManualTable(
                        "costs",
                        "With layers on cnr-2000, in batches of 100 insertions and deletions unless the line says otherwise.")
                .columns("Figure", "SSSP", PAGERANK);
        for (Column phase : List.of(Column.UPDATE_MS, Column.UPLOAD_MS, Column.ITERATE_MS, Column.ASSIGN_MS)) {
            table.line(
                    WEB,
                    row -> across(
                            phase.heading().replace("(ms)", "phase (% of a batch)"),
                            row.results("phases"),
                            part -> Math.round(100
                                    * part.first().number(phase)
                                    / part.first().millis())));
        }
        table.line(
                        WEB,
                        row -> across(
                                "Speed-up of two threads over one, on batches of 1,000",
                                row.results("threads").where(Column.SIDE, Side.LAYERED),
                                part -> part.first().millis()
                                        / part.where(Column.THREADS, "2")
                                                .first()
                                                .millis()))
                .line(
                        WEB,
                        row -> across(
                                "Batches until the layers have paid for their building",
                                row.results("overhead"),
                                part -> {
                                    double batches = part.batchesToRepay(Side.LAYERED, Side.FLAT);
                                    return Double.isFinite(batches) ? Digits.of(batches) : "never";
                                }));
        return withPlots(table, WEB, "phases");
    }

    static ManualTable subgraphSizes() {
        ManualTable table = new ManualTable(
                        "k-sweep",
                        "Six values of K, in layered batches of 100 insertions and deletions. A speed-up is over the default K.")
                .conditions("Graph")
                .columns("Algorithm", "Fastest K", "Speed-up of the fastest", "Slowest K", "Speed-up of the slowest");
        for (String graph : List.of(WEB, ROADS)) {
            table.lines(
                    graph,
                    row -> byAlgorithm(row.results("k-sweep").having(Column.K), part -> {
                        double usual = part.where(Column.K, Digits.of(new LayeringOptions().maxSubgraphSize()))
                                .first()
                                .millis();
                        Line fastest = Collections.min(part.lines(), Comparator.comparingDouble(Line::millis));
                        Line slowest = Collections.max(part.lines(), Comparator.comparingDouble(Line::millis));
                        return List.of(
                                algorithm(part),
                                fastest.shown(Column.K),
                                usual / fastest.millis(),
                                slowest.shown(Column.K),
                                usual / slowest.millis());
                    }));
        }
        return withPlots(table, WEB, "k-sweep");
    }

    static ManualTable replication() {
        ManualTable table = new ManualTable(
                        "replication", "Layered PageRank on cnr-2000, in batches of 100 insertions and deletions.")
                .columns("Replication", "Edges on the upper layer (%)", "Speed-up over `none`")
                .lines(WEB, row -> {
                    Table ranks = row.results("replication")
                            .where(Column.ALGORITHM, PAGERANK)
                            .having(Column.SUBGRAPHS);
                    return ranks.lines().stream()
                            .map(line -> List.of(
                                    side(line),
                                    line.number(Column.UPPER_EDGES_PERCENT),
                                    ranks.side("none").millis() / line.millis()));
                });
        return withPlots(table, WEB, "replication");
    }

    static ManualTable policies() {
        ManualTable table = new ManualTable(
                        "policies",
                        "Without layers, on about 10,000 edges of cnr-2000, in batches of 10 insertions and deletions.")
                .columns("Algorithm", "Policy", "A batch (ms)", "Memory beyond the graph (MB)")
                .lines(
                        INGRESS,
                        row -> row.results("policies").lines().stream()
                                .map(line -> List.of(
                                        line.text(Column.ALGORITHM),
                                        line.text(Column.SIDE),
                                        line.millis(),
                                        line.number(Column.STATE_MB))));
        return withPlots(table, INGRESS, "policies");
    }

    static ManualTable trimming() {
        List<String> ways = List.of("dependence", "approximate", "tag");
        ManualTable table = new ManualTable(
                        "trimming",
                        "Without layers, on cnr-2000, in batches of 70 insertions and 30 deletions. A speed-up is over computing from scratch.")
                .columns("Algorithm");
        ways.forEach(way -> table.columns("`" + way + "`: speed-up", "Values reset"));
        table.lines(
                KICKSTARTER,
                row -> byAlgorithm(row.results("trimming").where(Column.DELETIONS_PERCENT, "30"), part -> {
                    List<Object> cells = new ArrayList<>(List.of(algorithm(part)));
                    ways.forEach(way -> cells.addAll(
                            List.of(part.speedUp(way, "reset"), part.side(way).number(Column.RESETS))));
                    return cells;
                }));
        return withPlots(table, KICKSTARTER, "trimming");
    }

    static ManualTable tracking() {
        ManualTable table = new ManualTable(
                        "tracking",
                        "The time with the dependence tree over that without it, on cnr-2000 without layers.")
                .columns("Algorithm", "The first result", "A batch of 100 insertions")
                .lines(
                        KICKSTARTER,
                        row -> byAlgorithm(
                                row.results("tracking"),
                                part -> List.of(
                                        algorithm(part),
                                        part.side("tracked").number(Column.FIRST_MS)
                                                / part.side("untracked").number(Column.FIRST_MS),
                                        part.speedUp("untracked", "tracked"))));
        return withPlots(table, KICKSTARTER, "tracking");
    }

    private static ManualTable withPlots(ManualTable table, String row, String experiment) {
        return table.plots(List.of(row), rows -> rows.get(0).plots(experiment));
    }

    /** A line for each algorithm. */
    private static Stream<List<?>> byAlgorithm(Table results, Function<Table, List<?>> line) {
        return results.by(Column.ALGORITHM).stream().map(line);
    }

    /** One line, with a cell for SSSP and one for PageRank. */
    private static List<?> across(String label, Table results, Function<Table, ?> cell) {
        return List.of(
                label,
                cell.apply(results.where(Column.ALGORITHM, Algorithm.SSSP.toString())),
                cell.apply(results.where(Column.ALGORITHM, PAGERANK)));
    }

    private static double overFlat(Table results) {
        return results.speedUp(Side.LAYERED, Side.FLAT);
    }

    private static String algorithm(Table results) {
        return results.first().text(Column.ALGORITHM);
    }

    private static String side(Line line) {
        return "`" + line.text(Column.SIDE) + "`";
    }
}
