package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.Layph;
import org.layph.graph.Graph;
import org.layph.program.Algorithms;

/** No update is skipped or repeated. Each one here adds an edge, so the edges of the saved graph count them. */
class ResumeTest extends Desk {
    private static final String RUN = "run sssp @graph --source 0 --save @state ";
    private static final String RESUME = "resume @state --save @state ";

    @BeforeEach
    void writeGraph() {
        write("graph", "0 1");
    }

    private static String additions(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(vertex -> "a " + vertex + " " + (vertex + 1) + "; ")
                .collect(Collectors.joining());
    }

    private void assertHolds(long updates, long batches) {
        try (Layph saved = Layph.open(folder.resolve("state"))) {
            assertThat(saved.graph().edgeCount() - 1).as("updates").isEqualTo(updates);
            assertThat(saved.batches()).as("batches").isEqualTo(batches);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 17, 40})
    void knowsAStreamAgainInAGrownFileOrAPipe(int consumed) {
        write("updates", additions(0, consumed));
        layph(RUN + "--updates @updates").succeeded();
        layph(RESUME + "--updates @updates").succeeded();
        assertHolds(consumed, 1);
        write("updates", additions(0, 50));
        layph(RESUME + "--updates @updates").succeeded();
        assertHolds(50, 2);
        assertThat(layph(RESUME + "--updates - --batch-size 7", additions(0, 60))
                        .values())
                .containsEntry("60", 60.0);
        assertHolds(60, 4);
    }

    @Test
    void appliesAllOfANewStreamEvenIfItBeginsAlike() {
        layph(RUN + "--updates -", additions(0, 30)).succeeded();
        Reply reply = layph(RESUME + "--updates - --batch-size 2", additions(0, 3) + additions(30, 33));
        assertThat(reply.succeeded().err()).contains("a new stream");
        assertHolds(36, 4);
        assertThat(layph("resume @state").err()).contains("holds 36 updates in 4 batches");
    }

    @Test
    void takesARewrittenFileForANewStream() {
        write("today", additions(0, 3));
        layph(RUN + "--updates @today").succeeded();
        write("today", additions(3, 5));
        layph(RESUME + "--updates @today").succeeded();
        assertHolds(5, 2);
    }

    @Test
    void refusesAStreamWhoseConsumedPartHasChanged() {
        write("updates", additions(0, 30));
        layph(RUN + "--updates @updates").succeeded();
        for (String changed :
                new String[] {additions(0, 20), additions(0, 2) + additions(3, 40), additions(0, 25) + additions(26, 40)
                }) {
            write("updates", changed);
            layph(RESUME + "--updates @updates").refused("holds 30 updates", "--skip N");
        }
        layph(RESUME + "--updates @updates --skip 50").refused("only 39 updates");
        assertHolds(30, 1);
        layph(RESUME + "--updates @updates --skip 29").succeeded();
        assertHolds(40, 2);
        layph(RESUME + "--updates @updates --skip 0").succeeded();
        assertHolds(79, 3);
    }

    @Test
    void remembersItsStreamThroughRunsWithoutUpdates() {
        layph(RUN + "--updates -", additions(0, 3)).succeeded();
        layph(RESUME).succeeded();
        layph(RESUME + "--updates -", "").succeeded();
        layph(RESUME + "--updates -", additions(0, 4)).succeeded();
        assertHolds(4, 2);
    }

    @Test
    void countsEmptyBatchesOnce() {
        String begun = "commit; a 1 2; commit; commit; ";
        layph(RUN + "--updates -", begun).succeeded();
        layph(RESUME + "--updates -", begun + "commit; a 2 3").succeeded();
        assertHolds(2, 5);
    }

    @Test
    void goesOnAfterABadLineIsMendedAndNamesLaterLinesRightly() {
        write("updates", additions(0, 4) + "a 4 x y");
        layph(RUN + "--updates @updates --batch-size 2").refused("updates:5:", "saved in");
        write("updates", additions(0, 6) + "d 8 9");
        layph(RESUME + "--updates @updates --strict").refused("updates:7:");
        layph(RESUME + "--updates @updates").succeeded();
        assertHolds(6, 3);
    }

    @Test
    void aQueryThatFailsLeavesTheLastCheckpoint() {
        Reply reply = layph(
                "run katz @graph --alpha 0.6 --updates - --batch-size 1 --save @state --save-every 1", "a 0 0; a 0 0");
        assertThat(reply.status()).isEqualTo(1);
        assertHolds(1, 1);
    }

    @Test
    void changesTheStateOnlyIfAsked() {
        layph(RUN).succeeded();
        layph("resume @state --updates -", additions(0, 3)).succeeded();
        assertHolds(0, 0);
        layph("resume @state --updates - --save-every 5", additions(0, 3)).succeeded();
        assertHolds(3, 1);
    }

    @Test
    void continuesItsOwnLogsAndNoOthers() {
        String logs = "--updates - --batch-size 1 --changes @changes.csv --stats @stats";
        layph(RUN + logs, additions(1, 2)).succeeded();
        layph("resume @state " + logs, additions(1, 4)).succeeded();
        layph("resume @state " + logs, additions(1, 3)).succeeded();
        assertThat(read("changes.csv").lines()).containsExactly("batch,vertex,old,new", "1,2,NaN,2", "2,3,NaN,3");
        assertThat(Reply.jsonLines(read("stats")))
                .extracting(line -> line.get("batch").getAsInt())
                .containsExactly(0, 1, 2);
        write("changes.csv", "something else; ".repeat(9));
        layph("resume @state " + logs, additions(1, 3)).succeeded();
        assertThat(read("changes.csv").lines()).containsExactly("batch,vertex,old,new", "2,3,NaN,3");
    }

    @Test
    void resumesAReplayWithItsWindow() {
        String early = "from to time; 0 1 1; 1 0 2; 1 2 3; ";
        String replay = " --replay --interval 1 --window 3 ";
        write("early", early);
        write("all", early + "2 3 4; 3 4 7");
        layph("run wcc @early --undirected --simple --save @state" + replay).succeeded();
        String rest = layph("resume @state --updates @all --strict --changes -" + replay)
                .rows();
        assertThat(layph("run wcc @all --undirected --simple --changes -" + replay)
                        .rows())
                .endsWith(rest);
        assertThat(rest).startsWith("4 3 NaN 0");
    }

    @Test
    void keepsHowTheGraphWasRead() {
        layph(RUN + "--no-weights --undirected").succeeded();
        assertThat(layph("resume @state --updates -", "a 2 1 50").rows()).isEqualTo("0 0; 1 1; 2 2");
        layph("resume @state --simple").refused("cannot change a saved graph");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sssp --source 0,9", "pagerank --tolerance 1e-3", "cdlp", "examples/Toll.java --source 0,9"})
    void resumesEveryKindOfQuery(String algorithm) {
        layph("run " + algorithm + " examples/towns.txt --mode layered --save @state")
                .succeeded();
        Reply reply = layph("resume @state --updates examples/towns-updates.txt --verify --output @result.csv");
        assertThat(reply.succeeded().err()).contains("verified");
        assertThat(read("result.csv"))
                .startsWith(algorithm.contains("0,9") ? "vertex,value_0,value_9" : "vertex,value");
    }

    @Test
    void asksForAProgramThatHasMoved() throws IOException {
        Path copy = Files.copy(ROOT.resolve("examples/Toll.java"), folder.resolve("Toll.java"));
        String rows = layph("run @Toll.java @graph --source 0 --save @state").rows();
        Files.delete(copy);
        layph("resume @state").refused("--program FILE");
        assertThat(layph("resume @state --program examples/Toll.java").rows()).isEqualTo(rows);
    }

    @Test
    void opensWhatTheLibrarySaved() {
        try (Layph layph =
                Layph.builder(Graph.builder().addEdge(1, 0, 4).build()).build()) {
            layph.save(folder.resolve("empty"));
            layph.query(Algorithms.shortestPaths(1));
            layph.query(Algorithms.connectedComponents());
            layph.save(folder.resolve("state"));
            layph.save(folder.resolve("foreign"), Map.of("stream.updates", "many"));
        }
        assertThat(layph("resume @state --updates - --verify", "a 2 1").rows()).isEqualTo("0 4 0; 1 0 0; 2 Infinity 0");
        layph("resume @empty").refused("no query");
        layph("resume @foreign").refused("notes");
    }

    @Test
    void refusesATruncatedOrDamagedState() throws IOException {
        layph(RUN).succeeded();
        byte[] bytes = Files.readAllBytes(folder.resolve("state"));
        Files.write(folder.resolve("short"), Arrays.copyOf(bytes, bytes.length - 9));
        bytes[bytes.length - 9] ^= 1;
        Files.write(folder.resolve("flipped"), bytes);
        layph("resume @short").refused("truncated");
        layph("resume @flipped").refused("damaged");
    }
}
