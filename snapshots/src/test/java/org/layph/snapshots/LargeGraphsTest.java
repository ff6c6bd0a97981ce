package org.layph.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.layph.formats.GraphGenerator;
import org.layph.formats.ReadOptions;
import org.layph.formats.Timeline;
import org.layph.formats.UpdateGenerator;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;
import org.layph.program.Program;
import org.layph.snapshots.Frame.Link;

/** Graphs large enough for threads to share the work. */
class LargeGraphsTest {
    private static final long DAY = 86_400;

    @ParameterizedTest
    @EnumSource(names = {"BFS", "SSSP", "WCC"})
    void threadsGiveWhatTheEngineDoes(PathKind kind) {
        Graph graph =
                GraphGenerator.withRandomWeights(GraphGenerator.web(21_000).build(), 1, 4, 1);
        Program program = kind.program(graph.vertices().get(0));
        Snapshots snapshots = Snapshots.of(
                graph,
                UpdateGenerator.of(graph)
                        .count(65 * 20)
                        .batchSize(20)
                        .vertexChanges(0.1)
                        .batches());
        SnapshotResult expected =
                snapshots.query(program).strategy(Strategy.STREAMING).run();
        assertThat(expected.report().unchangedShare()).isLessThan(1);
        for (int threads = 1; threads <= 3; threads += 2) {
            SnapshotResult found = snapshots
                    .query(program)
                    .strategy(Strategy.CQRS)
                    .threads(threads)
                    .run();
            assertThat(found.report().strategy()).isEqualTo(Strategy.CQRS);
            assertThat(expected.vertices().stream()
                            .filter(vertex -> !Arrays.equals(found.history(vertex), expected.history(vertex))))
                    .as("the vertices that differ on %d threads", threads)
                    .isEmpty();
        }
    }

    @Test
    void everyStrategyEqualsTheReferenceOnWindowsOfMathOverflow() throws Exception {
        Path file = Path.of(System.getProperty("layph.data", "absent"), "temporal/sx-mathoverflow.txt.gz");
        assumeTrue(Files.exists(file), "the real data is absent");
        long interval = 400 * DAY;
        long window = 500 * DAY;
        Timeline timeline =
                Timeline.read(file, ReadOptions.builder().timeColumn("3").build());
        Snapshots snapshots = Snapshots.ofWindows(timeline.window(window), interval);
        List<Frame> frames = cut(file, interval, window);
        assertThat(snapshots.size()).isEqualTo(frames.size()).isEqualTo(6);
        for (PathKind kind : List.of(PathKind.BFS, PathKind.WCC)) {
            Expected expected = Expected.of(kind, frames, VertexId.of(1));
            for (Strategy strategy : kind == PathKind.BFS ? List.of(Strategy.values()) : List.of(Strategy.CQRS)) {
                expected.check(
                        snapshots
                                .query(kind.program(VertexId.of(1)))
                                .strategy(strategy)
                                .run(),
                        kind + " " + strategy);
            }
        }
    }

    /** Reads and cuts the file without the product. */
    private static List<Frame> cut(Path file, long interval, long window) throws Exception {
        List<long[]> rows;
        try (var lines = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
            rows = lines.lines()
                    .map(line -> Stream.of(line.split(" "))
                            .mapToLong(Long::parseLong)
                            .toArray())
                    .sorted(Comparator.comparingLong(row -> row[2]))
                    .toList();
        }
        List<Frame> frames = new ArrayList<>();
        int next = 0;
        for (long end = rows.get(0)[2] + interval; next < rows.size(); end += interval) {
            Frame frame = Frame.empty(true, false);
            if (!frames.isEmpty()) {
                frame.vertices().addAll(frames.get(frames.size() - 1).vertices());
            }
            for (; next < rows.size() && rows.get(next)[2] < end; next++) {
                frame.vertices().addAll(List.of(VertexId.of(rows.get(next)[0]), VertexId.of(rows.get(next)[1])));
            }
            for (long[] row : rows.subList(0, next)) {
                if (row[2] >= end - window) {
                    frame.links().add(new Link(VertexId.of(row[0]), VertexId.of(row[1]), 1));
                }
            }
            frames.add(frame);
        }
        return frames;
    }
}
