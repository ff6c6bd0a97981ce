package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.cli.internal.snapshots.SnapshotVerification;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.program.Algorithms;
import org.layph.program.Program;
import org.layph.snapshots.SnapshotResult;
import org.layph.snapshots.Snapshots;
import org.layph.snapshots.Strategy;

class SnapshotsTest extends Desk {
    private static final String SSSP = "snapshots sssp @g --updates @u --source 1";

    @BeforeEach
    void writeAGraphAndTwoBatches() {
        write("g", "1 2 1; 2 3 5; 3 4 1");
        write("u", "a 1 3 2; a 3 5 1; commit; d 1 3; d 4; commit");
    }

    @ParameterizedTest
    @EnumSource
    void eachStrategyGivesAColumnForEachSnapshot(Strategy strategy) {
        Reply reply = layph(SSSP + " --verify --strategy " + strategy);
        assertThat(reply.rows()).isEqualTo("1 0 0 0; 2 1 1 1; 3 6 2 6; 4 7 3 NaN; 5 NaN 3 7");
        assertThat(reply.err())
                .contains(
                        "3 snapshots by " + (strategy == Strategy.AUTO ? Strategy.CQRS : strategy) + ": 40.0%",
                        "verified 13 values in 3 snapshots");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wcc",
                "cdlp",
                "pagerank --mode layered -K 20",
                "sswp --source 1,2",
                "examples/Toll.java --source 1"
            })
    void otherProgramsPassVerification(String algorithm) {
        assertThat(layph("snapshots " + algorithm + TOWNS + "--verify")
                        .succeeded()
                        .err())
                .contains("verified");
    }

    @Test
    void rowsCanBeChosen() {
        assertThat(layph(SSSP + " --changed").rows()).isEqualTo("3 6 2 6; 4 7 3 NaN; 5 NaN 3 7");
        assertThat(layph(SSSP + " --top 2").rows()).isEqualTo("1 0 0 0; 2 1 1 1");
        assertThat(layph(SSSP + " --changed --top 2").rows()).isEqualTo("3 6 2 6; 5 NaN 3 7");
        assertThat(layph("snapshots bfs @g --source 3").rows()).isEqualTo("1 Infinity; 2 Infinity; 3 0; 4 1");
    }

    @Test
    void chosenSnapshotsKeepTheirNumbers() {
        assertThat(layph(SSSP + " --snapshots 0-last:2 --verify").rows())
                .isEqualTo("1 0 0; 2 1 1; 3 6 6; 4 7 NaN; 5 NaN 7");
        layph(SSSP + " --snapshots last,1,1 --output @out.csv").succeeded();
        assertThat(read("out.csv").lines())
                .startsWith("vertex,snapshot_1,snapshot_2")
                .contains("3,2,6");
    }

    @Test
    void aSourceNeedNotBeInAChosenSnapshot() {
        assertThat(layph("snapshots reach @g --updates @u --source 5 --snapshots 0 --verify")
                        .rows())
                .isEqualTo("1 0; 2 0; 3 0; 4 0");
    }

    @Test
    void csvNamesSourceAndSnapshot() {
        write("h", "1 2 4");
        layph("snapshots sssp @g @h --source 1,2 --output @out.csv").succeeded();
        assertThat(read("out.csv").lines())
                .startsWith(
                        "vertex,source_1_snapshot_0,source_1_snapshot_1,source_2_snapshot_0,source_2_snapshot_1",
                        "1,0,0,Infinity,Infinity",
                        "2,1,4,0,0",
                        "3,6,NaN,5,NaN");
    }

    @Test
    void windowsOfTimeGiveLabelsByName() {
        write("mails.csv", "from,to,time; bo,cy,0; al,bo,12; cy,di,25");
        assertThat(layph("snapshots wcc @mails.csv --replay --interval 10 --window 20")
                        .rows())
                .isEqualTo("al NaN al al; bo bo al al; cy bo al cy; di NaN NaN cy");
    }

    @Test
    void statisticsAreOneLineWhosePhasesAddUp() {
        JsonObject line = layph(SSSP + " --stats -").json();
        assertThat(line.toString())
                .contains("\"batch\":2,\"updates\":4,\"mode\":\"flat\"", "\"strategy\":\"cqrs\",\"snapshots\":3")
                .endsWith("\"commonEdges\":2,\"varyingEdges\":3,\"unchangedShare\":0.4,"
                        + "\"provedUnchangedShare\":0.4,\"reducedVertices\":3,\"reducedEdges\":4}");
        JsonObject phases = line.getAsJsonObject("phases");
        assertThat(phases.get("versions").getAsBigDecimal())
                .isPositive()
                .isEqualByComparingTo(line.get("millis")
                        .getAsBigDecimal()
                        .subtract(phases.get("bounds").getAsBigDecimal())
                        .subtract(phases.get("snapshots").getAsBigDecimal()));
        assertThat(layph(SSSP + " --stats - --strategy restart").json().toString())
                .contains("\"mode\":\"restart\"")
                .doesNotContain("proved");
    }

    @Test
    void deletingWhatIsAbsentWarnsOrFails() {
        write("u", "a 1 3; commit; d 4 1");
        assertThat(layph(SSSP).succeeded().err()).contains("1 deletion of something absent");
        layph(SSSP + " --strict").refused("u:3", "absent");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pagerank @nowhere --strategy cqrs | it sums its messages",
                "cdlp @g --strategy qrs | round by round",
                "wcc @g --strategy cqr | not one of",
                "wcc @g --mode layered | --mode needs --strategy streaming",
                "wcc @g --threads 0 | threads must be",
                "wcc @nowhere --snapshots 1,,2 | is not a number",
                "wcc @nowhere --snapshots 0-4:0 | step above 0",
                "wcc @g --updates @u --snapshots 1-3 | no snapshot 3; the last is 2",
                "wcc @g --updates @u --snapshots last-1 | runs backwards",
                "pagerank @g --tolerance 0 | tolerance",
                "wcc @g @g --updates @u | need one GRAPH",
                "wcc @g - | standard input",
                "wcc @g @nowhere | nowhere",
                "wcc @g @u --output @u | name this file",
                "wcc @g --batch-size 2 | --batch-size needs",
                "bfs @g --updates @u --source 9 | source 9 is not in the graph",
                "sssp @g --updates @negative --source 1 | negative:3",
                "gcn @g --features @features | a vector"
            })
    void badUsageGetsOneLine(String arguments, String words) {
        write("negative", "a 1 3 2; commit; a 1 4 -2");
        write("features", "1 1 0; 2 0 1; 3 1 1; 4 0 0");
        layph("snapshots " + arguments).refused(words);
    }

    @Test
    void verificationNamesTheSnapshotThatIsWrong() {
        List<Program> programs = List.of(Algorithms.breadthFirst(1));
        SnapshotResult result = chainAnd(2, 3).query(programs.get(0)).run();
        assertThatThrownBy(
                        () -> SnapshotVerification.check(chainAnd(1, 3), programs, List.of(result), 0, Monitor.SILENT))
                .hasMessageContainingAll("snapshot 1", "vertex 3 has 2, not 1");
        assertThatThrownBy(
                        () -> SnapshotVerification.check(chainAnd(1, 4), programs, List.of(result), 0, Monitor.SILENT))
                .hasMessageContainingAll("snapshot 1", "3 vertices have a value, not 4");
    }

    private static Snapshots chainAnd(long from, long to) {
        return Snapshots.of(
                Graph.builder().addEdge(1, 2).addEdge(2, 3).build(),
                List.of(UpdateBatch.builder().addEdge(from, to).build()));
    }
}
