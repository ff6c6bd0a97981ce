package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The algorithms and options of {@code run}. */
class RunTest extends Desk {
    /** The values of vertices 0 to 3, worked out by hand. The edge from 0 to 2 comes as an update. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sssp --source 0                       | 0        | 2      | 6       | Infinity
            bfs --source 0                        | 0        | 1      | 1       | Infinity
            sswp --source 0                       | Infinity | 2      | 8       | 0
            ssnp --source 0                       | 0        | 2      | 4       | Infinity
            viterbi --source 0                    | 1        | 0.5    | 0.125   | 0
            reach --source 0                      | 1        | 1      | 1       | 0
            wcc                                   | 0        | 0      | 0       | 0
            php --source 0                        | 1        | 0.16   | 0.768   | 0
            katz --alpha 0.5                      | 1.5      | 1.75   | 2.625   | 1
            pagerank --damping 0.5                | 0.25263  | 0.23158 | 0.34737 | 0.16842
            ppr --source 0 --damping 0.5          | 0.61538  | 0.15385 | 0.23077 | 0
            ppr --source 0 --damping 0.5 --weighted | 0.64516 | 0.06452 | 0.29032 | 0
            cdlp --rounds 1                       | 1        | 0      | 0       | 0
            """)
    void computesWhatTheNameSays(String algorithm, double first, double second, double third, double fourth) {
        write("graph", "0 1 2; 1 2 4; 3 0 1");
        Map<String, Double> values =
                layph("run " + algorithm + " @graph --updates -", "a 0 2 8").values();
        assertThat(values.values().stream().mapToDouble(value -> value).toArray())
                .containsExactly(new double[] {first, second, third, fourth}, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sssp --source 0,500",
                "sssp --source 0 --trimming tag -K 20 --threads 1",
                "sssp --source 0 --defer-assignment --replication none",
                "bfs --source 0 --undirected --simple",
                "sswp --source 0 --replication threshold:2",
                "ssnp --source 0",
                "viterbi --source 0",
                "reach --source 0",
                "wcc",
                "pagerank --tolerance 1e-10",
                "pagerank --weighted",
                "ppr --source 0,7",
                "php --source 0",
                "katz",
                "examples/Toll.java --source 0"
            })
    void runsLayeredOnTheExampleAndVerifies(String algorithm) {
        Reply reply = layph("run " + algorithm + TOWNS + "--mode layered --verify --stats @stats");
        assertThat(reply.succeeded().err()).contains("verified");
        assertThat(Reply.jsonLines(read("stats")))
                .hasSize(11)
                .allMatch(line -> line.get("mode").getAsString().equals("layered"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcn", "commnet --rounds 1 --widths 3", "graphsage --seed 5", "gin --epsilon 0.5"})
    void neuralProgramsFollowEdgesAndFeatures(String algorithm) {
        write("graph", "0 1; 1 2; 2 0");
        write("features", "0 1 0; 1 0 1; 2 1 1");
        Reply reply = layph(
                "run " + algorithm + " @graph --features @features --updates - --verify",
                "a 0 2; commit; f 3 2 2; a 3 1");
        assertThat(reply.succeeded().out().lines())
                .hasSize(4)
                .allMatch(row -> row.split("\t").length == (algorithm.contains("widths") ? 4 : 17));
        assertThat(reply.err()).contains("verified");
    }

    @Test
    void verifiesAUsersSumByItsDefinition() {
        write("Halves.java", """
                import org.layph.program.*;
                public class Halves implements VertexProgram {
                    public double initialValue(Vertex vertex) {return 0;}
                    public double initialMessage(Vertex vertex) {return 1;}
                    public double aggregate(double first, double second) {return first + second;}
                    public double update(double value, double message) {return value + message;}
                    public double generate(double value, double message, Edge edge) {return message / 2;}
                }""");
        write("graph", "0 1");
        layph("run @Halves.java @graph --source 0").refused("no constructor that takes a source");
        Reply reply = layph("run @Halves.java @graph --updates - --verify", "a 1 0");
        assertThat(reply.values().get("0")).isCloseTo(2, within(1e-5));
        assertThat(reply.err()).contains("verified", "tolerance");
    }

    @Test
    void layersTheSsspOfIngressAndNamesTheLineThatSpoilsIt() {
        String sssp = """
                import org.layph.program.*;
                public record Sssp(long source) implements VertexProgram {
                    public double initialMessage(Vertex v) {return Double.MAX_VALUE;}
                    public double initialValue(Vertex v) {return v.label() == source ? 0 : Double.MAX_VALUE;}
                    public double aggregate(double m1, double m2) {return m1 < m2 ? m1 : m2;}
                    public double update(double v, double m) {return aggregate(v, m);}
                    public double generate(double v, double m, Edge edge) {
                        double w = edge.weight();
                        return v + w;
                    }
                }""";
        write("Sssp.java", sssp);
        write("graph", "0 1 2; 1 2 3; 3 2 1");
        Reply reply = layph("run @Sssp.java @graph --source 0 --mode layered --updates - --verify", "a 0 2 4");
        assertThat(reply.values()).containsEntry("2", 4.0).containsEntry("3", Double.MAX_VALUE);
        assertThat(reply.err()).contains("verified").doesNotContain("round by round");
        assertThat(layph("run @Sssp.java @graph --source 0 --parents --verify").err())
                .contains("every path");
        assertThat(layph("snapshots @Sssp.java @graph --source 0 --updates - --strategy cqrs --verify", "d 1 2")
                        .err())
                .contains("by cqrs", "verified");
        assertThat(layph("explain @Sssp.java").out()).contains("policy: MP", "layered: yes");

        write("Sssp.java", sssp.replace("v + w", "w - v"));
        assertThat(layph("explain @Sssp.java").out()).contains("policy: ME", "see Sssp.generate, line 9");
    }

    @Test
    void takesMatricesFromFiles() {
        write("graph", "0 1");
        write("features", "0 1 2; 1 5 5");
        write("matrix", "1 0; 0 3");
        assertThat(layph("run gcn @graph --features @features --matrices @matrix")
                        .rows())
                .startsWith("0 1 6; ");
        write("matrix", "1 0");
        layph("run gcn @graph --features @features --matrices @matrix").refused("each of the 2 features");
    }

    @Test
    void multipliesProbabilities() {
        assertThat(layph("run viterbi - --source 0 --probabilities", "0 1 0.5; 1 2 0.5; 0 2 0.2")
                        .rows())
                .isEqualTo("0 1; 1 0.5; 2 0.25");
    }

    @Test
    void writesOneColumnForEachSourceAndTheBestFirst() {
        write("graph", "10 9 0.1; 9 100 0.2");
        assertThat(layph("run sssp @graph --source 10,9").rows())
                .isEqualTo("9 0.1 0; 10 0 Infinity; 100 0.30000000000000004 0.2");
        assertThat(layph("run sssp @graph --source 10 --top 2").rows()).isEqualTo("10 0; 9 0.1");
    }

    @Test
    void csvHasAHeaderAndKeepsNamesText() {
        write("graph.csv", "from,to; \"a,b\",=1+1");
        assertThat(layph("run bfs @graph.csv --source \"a,b\",=1+1 --output @result.csv")
                        .rows())
                .isEmpty();
        assertThat(read("result.csv").lines())
                .containsExactly("vertex,\"value_a,b\",value_=1+1", "'=1+1,1,0", "\"a,b\",0,Infinity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --source-column 2 --target-column 1 --weight-column 4 | b a 9 5            | a 0; b 5
            --time-column 3                                       | a b 9              | a 0; b 1
            --no-weights                                          | a b 9              | a 0; b 1
            --undirected                                          | b a 9              | a 0; b 9
            --simple                                              | a b 9; a b 2       | a 0; b 9
            --header yes                                          | x y; a b           | a 0; b 1
            --header no                                           | from to; a from    | a 0; from 1; to 2
            --delimiter :                                         | a:b c:2            | a 0; b c 2
            --decimal comma                                       | a b 1,234          | a 0; b 1.234
            --encoding ISO-8859-1                                 | a é                | a 0; Ã© 1
            --format adjacency-list                               | a b 3              | 3 1; a 0; b 1
            --labels | `*Vertices 2; 1 "a"; 2 "b"; *Arcs; 1 2 4`                       | a 0; b 4
            """)
    void passesOnHowToRead(String flags, String graph, String rows) {
        assertThat(layph("run sssp - --source a " + flags, graph).rows()).isEqualTo(rows);
    }

    @Test
    void statisticsHaveTheirKeysAndPhasesAddUp() {
        layph("run sssp --source 0" + TOWNS + "--mode flat --stats @stats").succeeded();
        List<JsonObject> lines = Reply.jsonLines(read("stats"));
        for (int batch = 0; batch < lines.size(); batch++) {
            JsonObject line = lines.get(batch);
            assertThat(line.keySet()).contains("batch", "updates", "mode", "millis", "activations", "resets", "phases");
            assertThat(line.get("batch").getAsInt()).isEqualTo(batch);
            assertThat(line.get("updates").getAsInt()).isEqualTo(batch == 0 ? 0 : 30);
            double phases = line.getAsJsonObject("phases").asMap().values().stream()
                    .mapToDouble(phase -> phase.getAsDouble())
                    .sum();
            assertThat(phases).isPositive().isCloseTo(line.get("millis").getAsDouble(), within(1e-3));
        }
        assertThat(lines.stream()
                        .mapToLong(line -> line.get("resets").getAsLong())
                        .sum())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({"sssp --source 0, 0", "wcc, 0", "cdlp, 0", "pagerank, 1e-5"})
    void changesLeadFromTheFirstResultToTheLast(String algorithm, double share) {
        Map<String, Double> values = new HashMap<>(
                layph("run " + algorithm + " examples/towns.txt --mode layered").values());
        Map<String, Double> last = layph("run " + algorithm + TOWNS + "--mode layered --changes @changes")
                .values();
        read("changes")
                .lines()
                .map(line -> line.split("\t"))
                .forEach(row ->
                        assertClose(values.put(row[1], Double.valueOf(row[3])), Double.parseDouble(row[2]), share));
        last.forEach((vertex, value) -> assertClose(values.get(vertex), value, share));
    }

    private static void assertClose(double found, double expected, double share) {
        assertThat(found).isCloseTo(expected, within(share == 0 ? 0 : share * expected));
    }

    @Test
    void changesShowVerticesThatComeAndGo() {
        write("graph", "0 1 4");
        assertThat(layph("run sssp @graph --source 0 --updates - --changes -", "a 1 2; commit; commit; d 1")
                        .rows())
                .isEqualTo("1 2 NaN 5; 3 1 4 NaN; 3 2 5 Infinity");
    }

    @Test
    void aSourceMayArriveLater() {
        write("graph", "0 1");
        assertThat(layph("run bfs @graph --source 5 --updates -", "a 5 0").rows())
                .isEqualTo("0 1; 1 2; 5 0");
    }

    @Test
    void replaysInTimeOrderWithAWindow() {
        write("calls.csv", "from,to,date; b,c,2024-01-02; a,b,2024-01-01; a,d,2024-01-05");
        String replay = "run reach @calls.csv --source a --replay --interval 1d";
        assertThat(layph(replay).rows()).isEqualTo("a 1; b 1; c 1; d 1");
        assertThat(layph(replay + " --window 3d --changes -").rows())
                .isEqualTo("1 a NaN 1; 1 b NaN 1; 2 c NaN 1; 4 b 1 0; 4 c 1 0; 5 d NaN 1");
    }

    @Test
    void saysOnStandardErrorWhyItDoesNotLayer() {
        Reply reply = layph("run cdlp" + TOWNS + "--mode layered");
        assertThat(reply.values()).hasSize(1000);
        assertThat(reply.err()).contains("flat");
    }
}
