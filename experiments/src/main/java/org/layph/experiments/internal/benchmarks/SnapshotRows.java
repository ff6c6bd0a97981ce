package org.layph.experiments.internal.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.layph.Mode;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.benchmarks.SnapshotMeasurement.Side;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.Streams;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.snapshots.Strategy;

/** The benchmarks of one query over many snapshots. Each compares CQRS with the fastest of its other sides. */
final class SnapshotRows {
    private static final int UPDATES_APART = 500;
    private static final Side CQRS = side(Strategy.CQRS);
    private static final Side FLAT = streaming(Mode.FLAT);
    private static final Side LAYERED = streaming(Mode.LAYERED);

    private static final Search BFS = new Search("bfs", Algorithms::breadthFirst);
    private static final Search SSSP = new Search("sssp", Algorithms::shortestPaths);
    private static final List<Search> SEARCHES = List.of(
            BFS,
            SSSP,
            new Search("sswp", Algorithms::widestPaths),
            new Search("ssnp", Algorithms::narrowestPaths),
            new Search("viterbi", Algorithms::viterbi));

    private record Search(String name, Function<VertexId, Program> program) {}

    /** The kinds of updates between snapshots: half deletions and half insertions, or only weight changes. */
    private enum Change {
        RANDOM("random insertions and deletions"),
        LOCAL("local insertions and random deletions"),
        WEIGHTS("weight changes");

        private final String words;

        Change(String words) {
            this.words = words;
        }
    }

    private record Setup(Data data, Search search, int snapshots, Change change) {
        String name() {
            return "snapshots-" + data.key() + "-" + search.name() + "-" + snapshots;
        }

        Measurement measurement(Inputs inputs, List<Side> sides) {
            Graph graph = (search.equals(BFS) ? Algorithm.BFS : Algorithm.SSSP).fit(inputs.read(data), Inputs.SEED);
            UpdateGenerator updates = UpdateGenerator.of(graph)
                    .seed(Inputs.SEED)
                    .locality(change == Change.LOCAL ? 1 : 0)
                    .weightChanges(change == Change.WEIGHTS ? 1 : 0);
            Program program =
                    search.program().apply(Sources.draw(graph, 1, Inputs.SEED).get(0));
            return new SnapshotMeasurement(
                    graph, Streams.draw(updates, inputs.count(UPDATES_APART), snapshots - 1), program, sides);
        }
    }

    private SnapshotRows() {}

    static List<Row> all() {
        List<Row> rows = new ArrayList<>();
        for (Search search : SEARCHES) {
            for (int snapshots : List.of(32, 64, 128)) {
                Setup web = new Setup(Data.CNR, search, snapshots, Change.RANDOM);
                rows.add(row(web.name(), web, CQRS, FLAT));
                // Layers can repay the cost of building them only for weight changes on roads.
                Setup roads =
                        new Setup(Data.BAY, search, snapshots, search.equals(BFS) ? Change.LOCAL : Change.WEIGHTS);
                rows.add(
                        search.equals(SSSP)
                                ? row(roads.name(), roads, CQRS, FLAT, LAYERED)
                                : row(roads.name(), roads, CQRS, FLAT));
            }
            Setup local = new Setup(Data.CNR, search, 64, Change.LOCAL);
            rows.add(row(local.name() + "-local", local, CQRS, FLAT));
        }
        Setup main = new Setup(Data.CNR, BFS, 64, Change.RANDOM);
        rows.add(row("snapshots-one-thread", main, onOneThread(CQRS), onOneThread(FLAT)));
        rows.add(row("snapshots-modes", main, CQRS, FLAT, LAYERED, side(Strategy.RESTART))
                .withTurns(1, 2));
        rows.add(row(
                        "snapshots-additions",
                        main,
                        CQRS,
                        side(Strategy.QRS),
                        side(Strategy.COMMON_GRAPH),
                        side(Strategy.DIRECT_HOP))
                .withTurns(1, 2));
        return rows;
    }

    private static Row row(String name, Setup setup, Side... sides) {
        Figure speedUp = Figure.of(
                "speed-up", means -> Arrays.stream(means, 1, sides.length).min().orElseThrow() / means[0]);
        List<String> readings = Stream.concat(
                        Stream.of(sides).map(side -> side.label() + " ms"), Stream.of("proved %", "unchanged %"))
                .toList();
        Row row = Row.of(
                name,
                setup.search().name() + ", " + setup.data() + ", " + setup.snapshots() + " snapshots, " + UPDATES_APART
                        + " " + setup.change().words + " apart",
                readings,
                inputs -> setup.measurement(inputs, List.of(sides)),
                name.equals("snapshots-cnr-bfs-64") ? speedUp.atLeast(2) : speedUp);
        boolean quickTurns = setup.data() == Data.CNR && setup.search().equals(BFS);
        return quickTurns ? row.withTurns(5, 10) : row.withTurns(setup.data() == Data.CNR ? 2 : 1, 2);
    }

    private static Side side(Strategy strategy) {
        return new Side(strategy.toString(), query -> query.strategy(strategy));
    }

    private static Side streaming(Mode mode) {
        return new Side(
                mode == Mode.FLAT ? "flat" : "layered",
                query -> query.strategy(Strategy.STREAMING).mode(mode));
    }

    private static Side onOneThread(Side side) {
        return new Side(side.label(), query -> side.options().apply(query).threads(1));
    }
}
