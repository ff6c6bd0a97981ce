package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTest extends Desk {
    @BeforeEach
    void writeGraph() {
        write("g.txt", "1 2 4; 2 3 1; 1 3 9; 3 4 2; 5 1 1");
    }

    @Test
    void pairsAreAnsweredInOrderAfterTheUpdates() {
        write("u.txt", "d 2 3; commit; a 4 6 0.5");
        assertThat(layph("route sssp @g.txt --pairs - --paths", "1 4; 4 1; 2 2; 1 4")
                        .succeeded()
                        .out())
                .isEqualTo("1\t4\t7\t1 2 3 4\n4\t1\tInfinity\t\n2\t2\t0\t2\n1\t4\t7\t1 2 3 4\n");
        assertThat(layph("route sssp @g.txt --pairs - --updates @u.txt --stats @s --mode layered", "1 6")
                        .succeeded()
                        .out())
                .isEqualTo("1\t6\t11.5\n");
        List<JsonObject> lines = Reply.jsonLines(read("s"));
        assertThat(lines.subList(0, 3))
                .extracting(line -> line.get("batch").getAsInt())
                .containsExactly(0, 1, 2);
        assertThat(lines.get(3).keySet()).containsExactly("queries", "queryMillis", "levels", "bytes");
    }

    @Test
    void twoListsGiveAllPairs() {
        write("from.csv", "name,id; first,5; second,3");
        write("to.txt", "# depots; 4; 2; 4");
        String rows = "5\t4\t1\n5\t2\t1\n5\t4\t1\n3\t4\t2\n3\t2\t0\n3\t4\t2\n";
        for (String threads : List.of("1", "3")) {
            assertThat(layph("route sswp @g.txt --from @from.csv --to @to.txt --threads " + threads)
                            .succeeded()
                            .out())
                    .isEqualTo(rows);
        }
    }

    @Test
    void namesStayNamesInCsv() {
        write("n.csv", "from,to,km; New York,\"a \"\"b\"\"\",2; \"a \"\"b\"\"\",NA,3");
        write("p.csv", "to,from; NA,New York");
        layph("route sssp @n.csv --missing none --pairs @p.csv --paths --output @o.csv")
                .succeeded();
        assertThat(read("o.csv").lines())
                .containsExactly(
                        "from,to,value,path", "New York,NA,5,\"\"\"New York\"\" \"\"a \"\"\"\"b\"\"\"\"\"\" NA\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sssp", "bfs", "sswp", "ssnp", "viterbi", "reach", "examples/Toll.java"})
    void everyPathProgramIsVerified(String algorithm) {
        Reply reply = layph(
                "route " + algorithm + TOWNS + "--pairs - --mode layered -K 20 --levels 3 --verify", "0 999; 500 3");
        assertThat(reply.succeeded().err()).contains("verified the routes from 2 sources");
    }

    @Test
    void theRoadsOfRomeAreVerifiedOnEveryNumberOfLevels() {
        layph(
                        "generate updates data/road/rome99.gr --locality 0.9 --weight-changes 0.3 -n 600 --batch-size 50 -o @u.txt")
                .succeeded();
        String flat = layph("route sssp data/road/rome99.gr --updates @u.txt --pairs - --mode flat", "1 3353; 2000 17")
                .succeeded()
                .out();
        for (String levels : List.of("1", "2", "auto")) {
            assertThat(layph(
                                    "route sssp data/road/rome99.gr --updates @u.txt --pairs - --mode layered -K 50 --verify --levels "
                                            + levels,
                                    "1 3353; 2000 17")
                            .succeeded()
                            .out())
                    .isEqualTo(flat);
        }
    }

    @Test
    void badInputNamesItsFileAndLine() {
        write("p.txt", "1 2; ; 2 77");
        write("one.txt", "1 2; 3");
        write("u.txt", "a 1 2 1; a 2 1 -3");
        layph("route sssp @g.txt --pairs @p.txt").refused("p.txt:3", "no vertex", "77");
        layph("route sssp @g.txt --pairs @one.txt").refused("one.txt:2", "two vertices");
        layph("route sssp @g.txt --pairs @p.txt --updates @u.txt").refused("u.txt:2", "at least 0");
        layph("route sssp @g.txt --pairs @absent").refused("absent: no such file");
        layph("route sssp @g.txt").refused("--pairs");
        layph("route sssp @g.txt --from @p.txt").refused("--from needs --to");
        layph("route sssp - --pairs -").refused("standard input");
        layph("route pagerank @g.txt --pairs @p.txt").refused("pagerank has no routes");
        layph("route sssp @g.txt --pairs @p.txt --levels 0").refused("--levels", "1 to 32");
        layph("route sssp @g.txt --pairs @p.txt --output @p.txt").refused("both --output and --pairs");
        assertThat(layph("route sssp @g.txt --pairs @p.txt --skip-bad-rows")
                        .succeeded()
                        .out())
                .isEqualTo("1\t2\t4\n");
    }
}
