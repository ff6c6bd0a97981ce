package org.layph.experiments.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class BenchmarksTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream progress = new ByteArrayOutputStream();

    @TempDir
    Path folder;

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
                "drift-pagerank",
                "gcn",
                "own-sssp-layered",
                "policies-gcn",
                "proof-sssp",
                "memory-cnr",
                "memory-weights",
                "memory-sssp",
                "service-library",
                "tiles-10"
            })
    void eachKindOfRowGivesItsReadingsAndPassesItsCheck(String name) {
        Row row = BenchmarkRows.named(name);
        try (Measurement measurement = row.measurement().apply(new Inputs(Path.of(""), Inputs.Size.TINY, 1))) {
            assertThat(measurement.turn(0)).hasSameSizeAs(row.readings());
            measurement.check();
        }
    }

    @Test
    void rowsHaveDistinctNamesAndFitTheCounters() {
        assertThat(BenchmarkRows.all()).extracting(Row::name).doesNotHaveDuplicates();
        assertThat(BenchmarkRows.all()).allMatch(row -> row.readings().size() <= Readings.READINGS);
    }

    @Test
    void aRatioIsOfMeansAndAgainstTheFastestOtherSide() {
        Row row = Row.of(
                "r",
                "w",
                List.of("a", "b", "c"),
                inputs -> null,
                Figure.speedUp().atLeast(3));
        FigureTable table = new FigureTable();
        table.add(row, List.of(new double[] {1, 9, 4}, new double[] {3, 9, 6}));
        assertThat(table.table().get(2).replaceAll(" +", " "))
                .startsWith("| r | speed-up | 2.5 | 2-4 | >= 3 | MISSED | a 2, b 9, c 5 |");
    }

    @Test
    void aFreshRowTakesMediansAndAStoppedSideCannotWin() {
        Row row = Row.fresh(
                "r",
                "w",
                List.of("a", "b", "c"),
                inputs -> null,
                Figure.slowDown().atMost(1.15));
        double stopped = Double.POSITIVE_INFINITY;
        FigureTable table = new FigureTable();
        table.add(row, List.of(new double[] {2, 4, stopped}, new double[] {90, 5, 3}, new double[] {3, 6, stopped}));
        assertThat(table.table().get(2).replaceAll(" +", " "))
                .startsWith("| r | slow-down | 0.6 | 0.5-30 | <= 1.15 | met | a 3, b 5, c stopped |");
    }

    @Test
    void aBatchTimeLeavesOutTheFirstQuarterAndCountsTheBackground() {
        Timings timings = Timings.parse(List.of(
                "{'millis':900,'backgroundMillis':7}",
                "{'batch':1,'millis':50}",
                "{'batch':2,'millis':1}",
                "{'batch':3,'millis':2,'backgroundMillis':60}",
                "{'batch':4,'millis':3}",
                "{'queries':500,'queryMillis':10}"));
        assertThat(timings.queryMicros()).isEqualTo(20);
        assertThat(timings.firstAnswer()).isEqualTo(900);
        assertThat(timings.meanBatch()).isEqualTo(22);
        assertThat(timings.slowestAndMedian()).containsExactly(62, 26.5, 50, 2.5);
    }

    @Test
    void readingsComeBackFromTheForkedJvm() {
        assertThat(run("--tiny", "new-source-bay")).isZero();
        assertThat(out.toString())
                .containsPattern("new-source-bay +\\| speed-up +\\| [0-9.]+ .*>= 5 .*layered ms [0-9.]*[1-9]");
    }

    /** The real launcher on this JVM's class path, after a line of shell that can watch or replace it. */
    private String launcher(String before) throws IOException {
        Path script = Files.writeString(
                folder.resolve("layph"),
                "#!/bin/sh\necho \"$JAVA_OPTS $*\" >>'%s'\n%s\nJAVA_HOME='%s' LAYPH_CLASSPATH='%s' exec sh '%s' \"$@\"\n"
                        .formatted(
                                folder.resolve("calls"),
                                before,
                                System.getProperty("java.home"),
                                System.getProperty("java.class.path"),
                                Path.of(System.getProperty("layph.root"), "cli/src/archive/bin/layph")));
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return script.toString();
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sidesOfTheCommandAlternateAndEachIsVerified() throws IOException {
        assertThat(run("--tiny", "--repeats", "2", "--layph", launcher(""), "--jvm=-Xmx200m", "sssp-16"))
                .isZero();
        assertThat(out.toString())
                .containsPattern("sssp-16 +\\| speed-up +\\| [0-9.]+ .*>= 6 .*layered ms [0-9.]*[1-9]");
        assertThat(calls())
                .allMatch(call -> call.contains("-Xmx200m") && call.contains("--verify"))
                .map(call -> call.replaceAll(".*--mode (\\w+).*", "$1"))
                .containsExactly("layered", "flat", "flat", "layered");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void hopelessModesAreStoppedAndVerifyingIsNotTimed() throws IOException {
        String neverEnds = "case $* in *'mode layered'* | *'mode restart'*) exec sleep 1000 ;; esac";
        assertThat(run("--tiny", "--repeats", "1", "--layph", launcher(neverEnds), "auto-fla-sssp-10"))
                .isZero();
        assertThat(out.toString())
                .containsPattern("auto s [0-9.]+, flat s [0-9.]+, layered s stopped, restart s stopped");
        assertThat(calls())
                .filteredOn(call -> call.contains("mode auto") || call.contains("mode flat"))
                .map(call -> call.contains("--verify"))
                .containsExactly(false, false);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWholeCommandThatPrintsAWrongValueFailsItsRow() throws IOException {
        String allZero = "seq 0 2999 | awk '{ print $1 \"\\t0\" }'; exit 0";
        assertThat(run("--tiny", "--layph", launcher(allZero), "auto-fla-sssp-10"))
                .isOne();
        assertThat(out.toString()).contains("FAILED", "verification of sssp failed", "has 0, not");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void snapshotsAreMeasuredThroughTheCommandWhoseRowsAreChecked() throws IOException {
        assertThat(run(
                        "--tiny",
                        "--repeats",
                        "1",
                        "--layph",
                        launcher(""),
                        "--jvm=-XX:TieredStopAtLevel=1",
                        "snapshots-bay-sssp-64"))
                .as(progress.toString())
                .isZero();
        assertThat(calls())
                .map(call -> call.replaceAll(".*--strategy (\\w+).*", "$1"))
                .containsExactly("cqrs", "streaming", "auto");
        assertThat(run("--tiny", "--layph", launcher("printf '0\\t1\\n'; exit 0"), "snapshots-bay-bfs-64"))
                .isOne();
        assertThat(out.toString()).contains("printed other values");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCommandThatFailsFailsItsRow() throws IOException {
        assertThat(run("--tiny", "--layph", launcher("echo 'wrong values' >&2; exit 1"), "first-answer"))
                .isOne();
        assertThat(out.toString()).contains("FAILED", "wrong values");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theServiceIsMeasuredFromAnotherProcessAndVerified() throws IOException {
        assertThat(run(
                        "--tiny",
                        "--repeats",
                        "1",
                        "--seconds",
                        "0",
                        "--layph",
                        launcher(""),
                        "--jvm=-XX:TieredStopAtLevel=1",
                        "service",
                        "service-level"))
                .as(progress.toString())
                .isZero();
        assertThat(out.toString())
                .containsPattern("serve batches/s [0-9.,]*[1-9].*run batches/s [0-9.,]*[1-9]")
                .containsPattern("late folder MB [0-9.]*[1-9]");
        assertThat(calls()).hasSize(3).allMatch(call -> call.contains("--verify"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void jgraphtMeetsTheToleranceOnTheBatchesOfTheCommand() throws IOException {
        assertThat(run(
                        "--tiny",
                        "--repeats",
                        "1",
                        "--layph",
                        launcher(""),
                        "--jvm=-XX:TieredStopAtLevel=1",
                        "jgrapht-pagerank-cnr",
                        "jgrapht-sssp-bay"))
                .as(progress.toString())
                .isZero();
        assertThat(out.toString().lines().skip(2).filter(line -> line.contains("jgrapht-")))
                .hasSize(2)
                .allMatch(line -> line.matches(".*auto ms [0-9.]*[1-9].*JGraphT ms [0-9.]*[1-9].*"));
        assertThat(calls()).hasSize(2).allMatch(call -> call.contains("--mode auto") && call.contains("--verify"));
    }

    @Test
    void theReadingsOfSparkComeFromTheLinesOfItsScript() {
        List<String> output = List.of(
                "Batches 21-40: median 312 ms (quartiles 300-330, most 900; iterating 10)",
                "Mean with checkpoints 406 ms; error at the end 5.6e-08",
                "GraphX, 62 rounds: 18,012 ms, 381,000,000 bytes shuffled, error 9.8e-07: 58 times a batch",
                "GraphX, until changes are below 1.25E-7: 52,700 ms, 670,000,000 bytes shuffled, error 1.0e-06: 169 times a batch");
        assertThat(GraphxMeasurement.readings(output)).containsExactly(406, 5.6e-8, 18_012, 9.8e-7);
        assertThatThrownBy(() -> GraphxMeasurement.readings(output.subList(0, 2)))
                .hasMessageContaining("GraphX");
    }

    @Test
    void noRepeatsAreRefused() {
        assertThat(run("--repeats", "0", "pagerank")).isEqualTo(2);
        assertThat(progress.toString()).contains("--repeats must be at least 1");
    }

    @Test
    void aMissingGraphFailsItsRowByName() {
        assertThat(run("--data", folder.toString(), "pagerank", "memory-cnr")).isOne();
        assertThat(out.toString().lines().skip(2))
                .hasSize(2)
                .allMatch(line -> line.matches(".*FAILED.*cnr-2000.graph.*"));
    }

    @Test
    void anUnknownRowIsRefused() {
        assertThat(run("pagerank", "pagerenk")).isEqualTo(2);
        assertThat(progress.toString()).contains("pagerenk");
    }
}
