package org.layph.experiments.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class BenchmarksTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream progress = new ByteArrayOutputStream();

    @BeforeAll
    static void shareTheMachine() {
        System.setProperty("jmh.ignoreLock", "true");
    }

    private int run(String... arguments) {
        return new CommandLine(new Benchmarks(new PrintStream(out), new PrintStream(progress))).execute(arguments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new-source-bay",
                "lanes",
                "drift-pagerank",
                "jgrapht-sssp-bay",
                "jgrapht-pagerank-cnr",
                "gcn",
                "own-sssp-layered",
                "policies-gcn",
                "proof-sssp",
                "memory-cnr",
                "snapshots-bay-sssp-32",
                "auto-cnr-pagerank-10"
            })
    void eachKindOfRowGivesItsReadingsAndPassesItsCheck(String name) {
        Row row = Rows.named(name);
        try (Match match = row.match().apply(new Inputs(Path.of(""), Inputs.Size.TINY, 1))) {
            assertThat(match.turn(0)).hasSameSizeAs(row.readings());
            match.check();
        }
    }

    @Test
    void rowsHaveDistinctNamesAndFitTheTally() {
        assertThat(Rows.all()).extracting(Row::name).doesNotHaveDuplicates();
        assertThat(Rows.all()).allMatch(row -> row.readings().size() <= Tally.READINGS);
    }

    @Test
    void aRatioIsOfMeansAndAgainstTheFastestOtherSide() {
        Row row = Row.of(
                "r",
                "w",
                List.of("a", "b", "c"),
                inputs -> null,
                Figure.speedUp().atLeast(3));
        Scoreboard board = new Scoreboard();
        board.add(row, List.of(new double[] {1, 9, 4}, new double[] {3, 9, 6}));
        assertThat(board.table().get(2).replaceAll(" +", " "))
                .startsWith("| r | speed-up | 2.5 | 2-4 | >= 3 | MISSED | a 2, b 9, c 5 |");
    }

    @Test
    void readingsComeBackFromTheForkedJvm() {
        assertThat(run("--tiny", "sssp-1")).isZero();
        assertThat(out.toString())
                .containsPattern("sssp-1 +\\| speed-up +\\| [0-9.]+ .*>= 2 .*layered ms [0-9.]*[1-9]");
    }

    @Test
    void aMissingGraphFailsItsRowByName(@TempDir Path empty) {
        assertThat(run("--data", empty.toString(), "pagerank")).isOne();
        assertThat(out.toString()).contains("FAILED", "cnr-2000.graph");
    }

    @Test
    void anUnknownRowIsRefused() {
        assertThat(run("pagerank", "pagerenk")).isEqualTo(2);
        assertThat(progress.toString()).contains("pagerenk");
    }
}
