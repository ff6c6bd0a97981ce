package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code layers}, {@code explain}, {@code generate}, help and completion. */
class OtherCommandsTest extends Desk {
    @Test
    void theExampleHasRealSubgraphs() {
        JsonObject layers = layph("layers examples/towns.txt --json").json();
        assertThat(layers.keySet())
                .contains(
                        "vertices",
                        "edges",
                        "subgraphs",
                        "upperVertices",
                        "upperEdges",
                        "proxies",
                        "shortcuts",
                        "bytes");
        assertThat(layers.get("subgraphs").getAsInt()).isGreaterThan(1);
        assertThat(layers.get("upperVertices").getAsInt()).isBetween(1, 200);
        assertThat(layph("layers examples/towns.txt").rows()).startsWith("vertices: 1000; edges: 4000");
    }

    @Test
    void layeringOptionsTakeEffect() {
        assertThat(upperVertices("--replication none")).isGreaterThan(upperVertices(""));
        assertThat(upperVertices("-K 10")).isGreaterThan(upperVertices(""));
    }

    private int upperVertices(String options) {
        return layph("layers examples/towns.txt --json " + options)
                .json()
                .get("upperVertices")
                .getAsInt();
    }

    @ParameterizedTest
    @CsvSource({
        "pagerank, MF, true",
        "php, MF, true",
        "katz, MF, true",
        "sssp, MP, true",
        "sswp, MP, true",
        "wcc, MP, true",
        "gcn, MV, false",
        "cdlp, ME, false",
        "examples/Toll.java, MP, true"
    })
    void explains(String algorithm, String policy, boolean layered) {
        JsonObject proof = layph("explain " + algorithm + " --json").json();
        assertThat(proof.get("policy").getAsString()).isEqualTo(policy);
        assertThat(proof.get("layered").getAsBoolean()).isEqualTo(layered);
        assertThat(proof.getAsJsonArray("conditions")).isNotEmpty();
        assertThat(layph("explain " + algorithm).rows()).contains(policy);
    }

    @Test
    void generatesTheSameFromTheSameSeed() {
        String graph = layph("generate graph --vertices 300 --web --seed 3").rows();
        assertThat(layph("generate graph --vertices 300 --web --seed 3").rows()).isEqualTo(graph);
        assertThat(layph("generate graph --vertices 300 --web --seed 4").rows()).isNotEqualTo(graph);
    }

    @Test
    void generatedUpdatesFitTheirGraph() {
        layph("generate graph --vertices 300 --weights 1:9 --output @graph.gz").succeeded();
        layph(
                        "generate updates @graph.gz --count 200 --batch-size 50 --weight-changes 0.3 --vertex-changes 0.1 -o @updates")
                .succeeded();
        layph("run wcc @graph.gz --updates @updates --strict --verify --stats @stats")
                .succeeded();
        assertThat(Reply.jsonLines(read("stats")))
                .extracting(line -> line.get("updates").getAsInt())
                .containsExactly(0, 50, 50, 50, 50);
    }

    @Test
    void tilesAGraphAndScalesItsWeights() {
        layph("generate tiles examples/towns.txt --copies 3 --mixing 0.1 --weights 8:8 -o @tiles.gz")
                .succeeded();
        assertThat(layph("layers @tiles.gz").rows()).startsWith("vertices: 3000; edges: 12000");
        layph("generate updates @tiles.gz --count 20 --weight-changes 1 --scale-weights -o @updates")
                .succeeded();
        assertThat(layph("run sssp @tiles.gz --source 0 --updates @updates --strict --verify")
                        .succeeded()
                        .out())
                .containsPattern("\\t\\d+\\.\\d");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "run",
                "resume",
                "layers",
                "explain",
                "generate",
                "generate graph",
                "generate updates",
                "generate tiles"
            })
    void helpHasExamples(String command) {
        assertThat(layph(command + " --help").succeeded().out()).contains("Examples:", "  layph " + command);
    }

    @Test
    void tellsItsVersionAndCompletes() {
        assertThat(layph("--version").rows()).matches("layph \\d+\\.\\d+\\.\\d+.*");
        assertThat(layph("completion").rows()).contains("complete -F", "pagerank", "--save-every", "layered");
    }
}
