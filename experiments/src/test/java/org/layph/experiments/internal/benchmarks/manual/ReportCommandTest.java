package org.layph.experiments.internal.benchmarks.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@DisabledOnOs(OS.WINDOWS)
class ReportCommandTest {
    private static final String PAGE =
            "Before.\n\n<!-- figures: layers -->\nold\n<!-- end of figures -->\n\nBetween.\n\n"
                    + "<!-- figures: auto -->\nuntouched\n<!-- end of figures -->\n";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream progress = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private Path page;

    /** The command is a script whose layered batches take 2 ms and whose flat ones 5, and which fails on request. */
    @BeforeEach
    void createManualAndCommand() throws IOException {
        page = Files.writeString(Files.createDirectory(folder.resolve("docs")).resolve("performance.md"), PAGE);
        Path script = Files.writeString(folder.resolve("layph"), """
                #!/bin/sh
                echo "$*" >>"$0.calls"
                if [ -f "$0.fails" ]; then rm "$0.fails"; echo '<wrong> values' >&2; exit 1; fi
                case $* in *layered*) millis=2 ;; *) millis=5 ;; esac
                while [ "$1" != --stats ]; do shift; done
                printf '{"millis":9}\\n{"batch":1,"millis":%s}\\n' "$millis" >"$2"
                """);
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private int run(String commit, String... arguments) {
        return new CommandLine(new ReportCommand(new PrintStream(out), new PrintStream(progress), commit))
                .execute(Stream.concat(
                                Stream.of(
                                        "--output",
                                        folder.resolve("out").toString(),
                                        "--layph",
                                        folder.resolve("layph").toString(),
                                        "--repeats",
                                        "1"),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    private int updateLayers(String commit, String... more) {
        return run(
                commit,
                Stream.concat(
                                Stream.of("--tiny", "--update-docs", "--manual", folder.toString(), "layers"),
                                Stream.of(more))
                        .toArray(String[]::new));
    }

    private int calls() throws IOException {
        return Files.readAllLines(folder.resolve("layph.calls")).size();
    }

    @Test
    void aFailedRowKeepsItsTableOutOfTheManualAndIsAllThatTheNextRunMeasures() throws IOException {
        int rows = PerformanceTables.layers().rows().size();
        Files.createFile(folder.resolve("layph.fails"));
        assertThat(updateLayers("abc")).isOne();
        assertThat(calls()).isEqualTo(2 * rows - 1);
        assertThat(page).hasContent(PAGE);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("pagerank-single: FAILED", "&lt;wrong&gt; values", "<td>sssp-web</td>", "<dd>abc</dd>");

        assertThat(updateLayers("def")).isEqualTo(2);
        assertThat(progress.toString()).contains("Commit: abc; now: def");

        assertThat(updateLayers("def", "--any-commit")).as(progress.toString()).isZero();
        assertThat(calls()).isEqualTo(2 * rows + 1);
        String table = Files.readString(folder.resolve("out/figures.md"))
                .split("\n\n(?=<!-- figures)")[0]
                .strip();
        assertThat(table)
                .contains(
                        "| `sssp-16-edges` | SSSP from 16 sources | BAY (roads) | insertions and deletions | 100 | exact | 2 | 5 | 2.5 |");
        assertThat(page).hasContent(PAGE.replace("<!-- figures: layers -->\nold\n<!-- end of figures -->", table));
        assertThat(out.toString()).contains(table);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("<dd>abc\ndef</dd>")
                .doesNotContain("FAILED");
    }

    @Test
    void whatWouldSpoilARunIsRefusedBeforeIt() throws IOException {
        assertThat(run("abc", "--tiny", "layer")).isEqualTo(2);
        assertThat(run("abc", "--data", folder.resolve("absent").toString())).isEqualTo(2);
        assertThat(run("abc", "--tiny", "--update-docs")).isEqualTo(2);
        Files.writeString(page, PAGE.replaceFirst("<!-- end of figures -->", ""));
        assertThat(updateLayers("abc")).isEqualTo(2);
        Files.writeString(page, PAGE + PAGE);
        assertThat(updateLayers("abc")).isEqualTo(2);
        assertThat(progress.toString())
                .contains(
                        "no section is called 'layer'",
                        "absent: no such folder",
                        "do not belong in the manual",
                        "performance.md, line 3: <!-- figures: layers --> is not followed by",
                        "line 14: <!-- figures: layers --> stands in the manual twice");
        assertThat(folder.resolve("layph.calls")).doesNotExist();
    }
}
