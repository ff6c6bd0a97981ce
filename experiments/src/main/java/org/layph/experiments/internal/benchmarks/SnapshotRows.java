package org.layph.experiments.internal.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.layph.experiments.internal.benchmarks.Inputs.Data;
import org.layph.experiments.internal.work.Algorithm;
import org.layph.experiments.internal.work.Sources;
import org.layph.experiments.internal.work.Streams;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;
import org.layph.program.Program;

/** The benchmarks of one query over many snapshots. Each compares CQRS and AUTO with streaming. */
final class SnapshotRows {
    private static final int SNAPSHOTS = 64;
    private static final int UPDATES_APART = 500;

    private static final Search BFS = new Search("bfs", Algorithms::breadthFirst);

    private static final List<Search> SEARCHES = List.of(
            BFS,
            new Search("sssp", Algorithms::shortestPaths),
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

    private record Setup(Data data, Search search, Change change) {
        Row row() {
            return Row.fresh(
                    "snapshots-" + data.key() + "-" + search.name() + "-" + SNAPSHOTS,
                    search.name() + ", " + data + ", " + SNAPSHOTS + " snapshots, " + UPDATES_APART + " " + change.words
                            + " apart",
                    List.of("cqrs ms", "streaming ms", "auto ms", "warm cqrs ms", "warm streaming ms"),
                    this::measurement,
                    Figure.ratio("speed-up", 1, 0),
                    Figure.ratio("warm speed-up", 4, 3),
                    Figure.of("auto against the best", times -> Math.min(times[0], times[1]) / times[2])
                            .atLeast(0.9));
        }

        private Measurement measurement(Inputs inputs) {
            Graph graph = (search.equals(BFS) ? Algorithm.BFS : Algorithm.SSSP).fit(inputs.read(data), Inputs.SEED);
            UpdateGenerator updates = UpdateGenerator.of(graph)
                    .seed(Inputs.SEED)
                    .locality(change == Change.LOCAL ? 1 : 0)
                    .weightChanges(change == Change.WEIGHTS ? 1 : 0);
            VertexId source = Sources.draw(graph, 1, Inputs.SEED).get(0);
            List<UpdateBatch> batches = Streams.draw(updates, inputs.count(UPDATES_APART), SNAPSHOTS - 1);
            return new SnapshotMeasurement(
                    inputs.launcher(), graph, batches, search.program().apply(source), source);
        }
    }

    private SnapshotRows() {}

    static List<Row> all() {
        return Stream.concat(
                        SEARCHES.stream().map(search -> new Setup(Data.CNR, search, Change.RANDOM)),
                        SEARCHES.stream()
                                .map(search -> new Setup(
                                        Data.BAY, search, search.equals(BFS) ? Change.LOCAL : Change.WEIGHTS)))
                .map(Setup::row)
                .toList();
    }
}
