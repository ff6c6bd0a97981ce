package org.layph.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layph.formats.GraphGenerator;

class ExperimentCommandTest {
    @TempDir
    Path folder;

    private Path graph;
    private Path output;

    @BeforeEach
    void writeGraph() {
        graph = folder.resolve("web.txt");
        output = folder.resolve("out");
        GraphGenerator.web(120).communitySize(20).averageDegree(4).write(graph);
    }

    private Run experiment(Object... arguments) {
        return Run.layph(Stream.concat(
                        Stream.of("experiment", "--graph", graph, "--output", output, "--batches", 2),
                        Arrays.stream(arguments))
                .toArray());
    }

    private List<String> column(String experiment, String name) throws IOException {
        List<String> lines = Files.readAllLines(output.resolve(experiment + ".csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    private String report() throws IOException {
        return Files.readString(output.resolve("report.html"));
    }

    @Test
    void allRunsEveryExperimentIntoOneReport() throws IOException {
        Run run = experiment("all", "--seed", 77).succeeded();
        for (String name : List.of(
                "k-sweep",
                "response-time",
                "phases",
                "replication",
                "threads",
                "batch-size",
                "overhead",
                "policies",
                "trimming",
                "tracking",
                "snapshots")) {
            assertThat(column(name, "mean_ms")).isNotEmpty().allMatch(millis -> Double.parseDouble(millis) > 0);
            assertThat(column(name, "error")).allMatch(error -> Double.parseDouble(error) < 1.1e-6);
            assertThat(report()).contains("<h2 id=\"" + name + "\">");
            assertThat(run.out()).contains(name + ": ");
        }
        assertThat(column("response-time", "mode"))
                .isEqualTo(column("response-time", "side"))
                .hasSize(4 * 2 * 3);
        assertThat(column("policies", "side")).containsExactly("MF", "MV", "ME", "MP", "ME", "MV", "ME");
        assertThat(Set.copyOf(column("snapshots", "side"))).hasSize(5);
        assertThat(column("trimming", "side"))
                .hasSize(4 * 3 * 4)
                .startsWith("dependence", "approximate", "tag", "reset");
        assertThat(column("tracking", "side")).hasSize(4 * 2).startsWith("tracked", "untracked");
        List<String> work = column("tracking", "activations");
        assertThat(work.get(1)).as("both sides do the same search").isEqualTo(work.get(0));
        assertThat(Set.copyOf(column("k-sweep", "upper_vertices_percent"))).hasSizeGreaterThan(3);
        assertThat(report())
                .contains("--seed 77", "processors", "The K to use")
                .doesNotContain("Unfinished", "<script", "http");
    }

    @Test
    void anInterruptedSweepKeepsItsTrialsAndRunsTheRest() throws IOException {
        assertThat(experiment("phases", "--stop-after", 0).succeeded().err()).contains("stopped after 1 of 4");
        List<String> first = column("phases", "mean_ms");
        assertThat(report()).contains("Unfinished");
        Files.writeString(output.resolve("phases.csv"), "edited by its user");

        assertThat(experiment("phases").succeeded().err())
                .contains("1 of 4 trials are already")
                .doesNotContain("[1/4]");
        assertThat(column("phases", "mean_ms")).hasSize(4).startsWith(first.get(0));
        assertThat(report()).doesNotContain("Unfinished");
    }

    @Test
    void resultsOfAnotherSetupOrDamagedOnesAreNeverMixedIn() throws IOException {
        experiment("phases", "--stop-after", 0).succeeded();
        experiment("phases", "--seed", 2).refused("another setup");
        experiment("phases", "-K", 9).refused("K = 9");
        Path journal = output.resolve(".journal");
        String kept = Files.readString(journal);
        Files.writeString(journal, kept.replace("SSSP", "SSSQ"));
        experiment("phases").refused("damaged");
        Files.writeString(journal, kept);
        Files.writeString(graph, Files.readString(graph).replaceFirst("(?m)^(\\d+)\\s+(\\d+)$", "$2 $1"));
        experiment("phases").refused("fingerprint");
    }

    @Test
    void aTinyGraphWithNegativeWeightsAndHostileNamesWorks() throws IOException {
        graph = Files.writeString(folder.resolve("a&b.csv"), "source,target,weight\n<script>,b,-1\nb,<script>,2\n");
        experiment("response-time", "trimming", "tracking", "--source", "<script>")
                .succeeded();
        assertThat(report())
                .contains("a&amp;b.csv", "&lt;script&gt;", "are negative")
                .doesNotContain("<script");
    }

    @Test
    void badUsageGetsOneLineAndLeavesNothing() throws IOException {
        experiment("phase").refused("did you mean 'phases'");
        experiment("phases", "--batch-size", 0).refused("--batch-size");
        experiment("phases", "--locality", "NaN").refused("--locality");
        experiment("phases", "--source", "nobody").refused("no vertex nobody");
        assertThat(output).doesNotExist();
        output = folder;
        graph = Files.copy(graph, folder.resolve("threads.csv"));
        experiment("all").refused("overwrite the graph");
        output = graph;
        experiment("all").refused("not a folder");
    }

    @Test
    void theLayersReportDrawsEachSubgraphAndKeepsNamesAsText() throws IOException {
        StringBuilder edges = new StringBuilder("source,target\n");
        for (int town = 0; town < 3; town++) {
            for (int street = 0; street < 36; street++) {
                edges.append("<b>" + town + "-" + street / 6 + ",<b>" + town + "-" + street % 6 + "\n");
            }
            edges.append("<b>" + town + "-0,<b>" + (town + 1) % 3 + "-1\n");
        }
        Path page = folder.resolve("layers.html");
        Run run = Run.layph("layers", Files.writeString(graph, edges), "--report", page, "-K", 6)
                .succeeded();
        assertThat(run.out()).contains("subgraphs: 3");
        String html = Files.readString(page);
        assertThat(html.split("<circle")).hasSize(3 + 1);
        assertThat(html).contains("&lt;b&gt;", "<line").doesNotContain("<b>", "\"NaN\"");

        Run.layph("layers", graph, "--report", page, "-K", 1).succeeded();
        Run.layph("layers", graph, "--report", graph).refused("name this file");
    }
}
