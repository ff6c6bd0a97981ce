package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.Layph;
import org.layph.Query;
import org.layph.graph.VertexId;

/** Kinds of fault that other graph tools have had, each in every mode. */
@ParameterizedClass
@ValueSource(strings = {"auto", "layered", "flat", "restart"})
class CasesTest extends Desk {
    @Parameter
    String mode;

    private Reply run(String algorithm, String graph, String updates) {
        write("graph", graph);
        write("updates", updates);
        String stream = updates.isEmpty() ? "" : " --updates @updates";
        return layph("run " + algorithm + " @graph --verify --mode " + mode + stream);
    }

    private static void assertValues(Reply reply, double... expected) {
        assertThat(reply.values().values().stream().mapToDouble(value -> value).toArray())
                .containsExactly(expected, within(2e-6));
    }

    @Test
    void pageRankAfterAChange() {
        assertValues(run("pagerank", "1 2; 2 3; 3 1", "d 3 1"), 0.184417, 0.341171, 0.474412);
        assertValues(run("pagerank", "1 2; 2 3; 3 1", "d 3 1; commit; a 3 1"), 1 / 3.0, 1 / 3.0, 1 / 3.0);
    }

    @Test
    void sink() {
        assertValues(run("pagerank", "1 2", ""), 0.350877, 0.649123);
    }

    @Test
    void vertexImprovedTwiceInABatch() {
        assertThat(run("sssp --source 0", "0 1 10; 0 2 10; 1 3 1", "u 0 1 5; u 0 2 1; a 2 1 1")
                        .rows())
                .isEqualTo("0 0; 1 2; 2 1; 3 3");
    }

    /** The command prints no paths, so they are read from its saved state. */
    private List<VertexId> savedPathTo(long vertex) {
        try (Layph saved = Layph.open(folder.resolve("state"))) {
            Query distance = saved.queries().get(0);
            return distance.path(vertex);
        }
    }

    @Test
    void stalePath() {
        String diamond = "0 1 1; 1 3 1; 0 2 1; 2 3 1";
        run("sssp --source 0 --save @state", diamond, "").succeeded();
        long used = savedPathTo(3).get(1).number();
        assertThat(run("sssp --source 0 --save @state", diamond, "d " + used + " 3")
                        .values())
                .containsEntry("3", 2.0);
        assertThat(savedPathTo(3)).extracting(VertexId::number).containsExactly(0L, 3 - used, 3L);
    }

    @Test
    void verticesThatSupportEachOther() {
        assertThat(run("sssp --source 0 --save @state", "0 1 1; 1 2 0; 2 1 0", "d 0 1")
                        .rows())
                .isEqualTo("0 0; 1 Infinity; 2 Infinity");
        assertThat(savedPathTo(1)).isEmpty();
        assertThat(savedPathTo(2)).isEmpty();
    }

    @Test
    void orderWithinABatch() {
        assertThat(run("reach --source 0", "0 2", "a 0 1; d 0 1").values()).containsEntry("1", 0.0);
        assertThat(run("reach --source 0", "0 2", "a 0 1; d 0 1; commit; d 0 1; a 0 1")
                        .values())
                .containsEntry("1", 1.0);
    }

    @Test
    void deletingWhatNeverExisted() {
        Reply reply = run("bfs --source 0", "0 1", "d 7 8");
        assertThat(reply.rows()).isEqualTo("0 0; 1 1");
        assertThat(reply.err()).contains("warning", "1 deletion of something absent");
        run("bfs --source 0 --strict", "0 1", "a 1 2; d 7 8").refused("updates:2:", "7");
    }

    @Test
    void isolatedVertices() {
        write("vertices", "2");
        assertThat(run("wcc --vertices @vertices", "0 1", "").rows()).isEqualTo("0 0; 1 0; 2 2");
        assertThat(run("wcc --vertices @vertices", "0 1", "d 0 1").rows()).isEqualTo("0 0; 1 1; 2 2");
    }

    @Test
    void outWeightsThatSumToZero() {
        assertValues(run("pagerank --weighted", "0 1 0; 1 0 1", ""), 0.649123, 0.350877);
    }

    @Test
    void sparseIds() throws Exception {
        write("graph", "5 9000000000");
        Reply reply = finish(process("run wcc @graph --mode " + mode, "-Xmx24m").start());
        assertThat(reply.rows()).isEqualTo("5 5; 9000000000 5");
    }

    @Test
    void hashInsideAName() {
        assertThat(run("bfs --source a#1", "a#1 b; b c#2", "").rows()).isEqualTo("a#1 0; b 1; c#2 2");
        assertThat(layph("layers @graph --json").json().get("edges").getAsInt()).isEqualTo(2);
    }

    @Test
    void oneLineAndNoFinalNewline() {
        assertThat(run("bfs --source 7", "7,8", "").rows()).isEqualTo("7 0; 8 1");
        assertThat(layph("layers @graph --json").json().get("edges").getAsInt()).isEqualTo(1);
    }

    /** It has a JVM to itself, so that all growth is the command's. A leak of one byte a batch would be 200,000. */
    @Test
    void memoryStaysLevel() throws IOException, InterruptedException {
        write("graph", "0 1");
        ProcessBuilder command = process("run sssp @graph --source 0 --updates - --batch-size 1 --mode " + mode);
        command.command().replaceAll(word -> word.equals(Main.class.getName()) ? HeapProbe.class.getName() : word);
        Reply reply = finish(command.start());
        assertThat(reply.rows()).isEqualTo("0 0; 1 1; 2 Infinity");
        long[] live = reply.err()
                .lines()
                .filter(line -> line.matches("\\d+"))
                .mapToLong(Long::parseLong)
                .toArray();
        assertThat(live).hasSize(HeapProbe.STRETCHES);
        assertThat(Arrays.stream(live).map(bytes -> bytes - live[0])).allMatch(growth -> growth < 100_000);
    }

    @Test
    void outOfMemory() throws Exception {
        layph("generate graph --vertices 20000 --degree 3 --output @graph").succeeded();
        String sources = IntStream.range(0, 2000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String command = "run sssp @graph --output @result --source " + sources + " --mode " + mode;
        finish(process(command, "-Xmx24m").start()).failed(1, "JAVA_OPTS=-Xmx");
        assertThat(files()).containsExactlyInAnyOrder("graph", "errors");
    }
}
