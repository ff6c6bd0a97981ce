package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --nearest}, {@code --seeds}, {@code --reverse}, {@code --parents} and {@code --alpha auto}. */
class QueryOptionsTest extends Desk {
    @BeforeEach
    void writeGraph() {
        write("g.txt", "a b 1; b c 2; d c 1; c e 0; e c 0; f a 5");
        write("u.txt", "- d c; commit; + e f 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "layered", "flat", "restart"})
    void sourcesAndParentsFollowTheValues(String mode) {
        String run = "run sssp @g.txt --source a,d --nearest --parents --verify -K 3 --mode " + mode;
        assertThat(layph(run).rows()).isEqualTo("a 0 a ; b 1 a a; c 1 d d; d 0 d ; e 1 d c; f Infinity  ");
        Reply later = layph(run + " --updates @u.txt");
        assertThat(later.rows()).isEqualTo("a 0 a ; b 1 a a; c 3 a b; d 0 d ; e 3 a c; f 4 a e");
        assertThat(later.err()).contains("every path is in the graph");
    }

    @Test
    void theBestRowsAndCsvHaveTheColumnsToo() {
        assertThat(layph("run sssp @g.txt --source c --reverse --parents --top 4")
                        .rows())
                .isEqualTo("c 0 ; e 0 c; d 1 c; b 2 c");
        layph("run bfs @g.txt --source a,d --nearest --parents -o @one.csv").succeeded();
        assertThat(read("one.csv"))
                .startsWith("vertex,value,source,parent\na,0,a,\n")
                .endsWith("f,Infinity,,\n");
        layph("run bfs @g.txt --source a,d --parents -o @two.csv").succeeded();
        assertThat(read("two.csv"))
                .startsWith("vertex,value_a,value_d,parent_a,parent_d\n")
                .contains("c,2,1,b,d\n");
    }

    @Test
    void anAbsentParentIsNullInParquet() {
        write("n.txt", "1 2; 2 3; 4 3");
        layph("run bfs @n.txt --source 1 --parents -o @tree.parquet").succeeded();
        assertThat(layph(
                                "run bfs @tree.parquet --source-column parent --target-column vertex --no-weights --skip-bad-rows --source 1")
                        .rows())
                .isEqualTo("1 0; 2 1; 3 2; 4 Infinity");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sswp # --source 0,48 --nearest --reverse --parents",
                "examples/Toll.java # --source 0,48 --nearest --reverse --parents",
                "wcc # --parents"
            })
    void aResumedRunGivesTheRowsOfAnUnbrokenOne(String options) {
        String run = "run " + options.replace("#", "examples/towns.txt");
        String updates = " --updates examples/towns-updates.txt --batch-size 30 --verify";
        layph(run + " --mode layered -K 20 --save @state").succeeded();
        assertThat(layph("resume @state" + updates).rows())
                .isEqualTo(layph(run + updates).rows());
        assertThat(layph("resume @state --no-parents").rows())
                .isEqualTo(layph(run.replace("--parents", "")).rows());
    }

    /** The ranks are NetworkX's, with personalization {a: 3, d: 1, x: 2} and weight None. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a 3; d; x 2; b 0",
                "page;score; a;1,5; d;0,5; x;1",
                ",id,remark,weight; 0,a,first,3; 1,d,,; 2,x,gone,1",
                "# seeds; vertex,weight; a,0.75; d,0.25; x,9",
                "weight\tnode; 6\ta; 2\td; 1\tx",
                "[{\"id\":\"a\",\"weight\":3},{\"id\":\"d\",\"weight\":1},{\"id\":\"x\",\"weight\":1}]"
            })
    void seedsAreNetworkXsPersonalization(String seeds) {
        write("seeds", seeds);
        Reply reply = layph("run ppr @g.txt --seeds @seeds --tolerance 1e-10 --verify --save @state");
        Map.of(
                        "a",
                        0.1125000000,
                        "b",
                        0.0956250000,
                        "c",
                        0.4077702703,
                        "d",
                        0.0375000000,
                        "e",
                        0.3466047297,
                        "f",
                        0.0000000000)
                .forEach(
                        (vertex, rank) -> assertThat(reply.values().get(vertex)).isCloseTo(rank, within(1e-9)));
        assertThat(reply.err()).contains("lacks 1 of the 3 seeds, first x");
        assertThat(layph("resume @state").values().get("c"))
                .isCloseTo(reply.values().get("c"), within(1e-9));
    }

    @Test
    void aSeedMayHaveBlanksOrBeginWithAHash() {
        write("names.csv", "from,to; New York,#java; #java,Oslo");
        write("seeds", "seed; New York; #java");
        assertThat(layph("run ppr @names.csv --seeds @seeds --damping 0").rows())
                .isEqualTo("#java 0.5; New York 0.5; Oslo 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a 1; b -2 | seeds:2: the weight is negative",
                "a 1; a 2 | is on an earlier line",
                "a lots; b 2 | seeds:1: the weight",
                "a 1; b NaN | seeds:2: the weight",
                "a 1 2 | seeds:1: expected a vertex",
                "{\"1\": 3, \"2\": 1} | expected the columns",
                "id,year,size; a,1999,3 | expected the columns",
                "a 0; b 0 | every seed has the weight 0",
                "vertex weight | there are no seeds",
                "x; y | none of the seeds"
            })
    void badSeedsAreRefused(String seeds, String cause) {
        write("seeds", seeds);
        layph("run ppr @g.txt --seeds @seeds").refused(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run ppr @g.txt --source a --nearest | --seeds FILE",
                "run php @g.txt --source a --nearest | does not use --nearest",
                "run sssp @g.txt --nearest | needs --source",
                "run sssp @g.txt --source a,x --nearest | source x is not in the graph",
                "run ppr @g.txt --source a --seeds @u.txt | contradicts",
                "run ppr @g.txt --seeds @absent | no such file",
                "run pagerank @g.txt --seeds @u.txt | does not use --seeds",
                "run wcc @g.txt --reverse | ignores the direction",
                "run pagerank @g.txt --parents | only a minimum or maximum",
                "run katz @g.txt --alpha some | a number or auto",
                "run sssp @g.txt --source a --parents --spark local | no paths",
                "run sssp @g.txt --source a,d --nearest --spark local | no paths",
                "snapshots sssp @g.txt --source a --parents | --parents"
            })
    void whatHasNoMeaningIsRefused(String command, String cause) {
        layph(command).refused(cause);
    }

    @Test
    void anAutomaticAlphaIsToldAndLowered() {
        write("loops.txt", "+ c c; + c c; + c c; + c c");
        Reply reply = layph("run katz @g.txt --alpha auto --updates @loops.txt --verify --stats @stats --save @state")
                .succeeded();
        assertThat(reply.err()).contains("katz takes alpha 0.75", "katz lowers alpha to 0.17");
        assertThat(Reply.jsonLines(read("stats")))
                .extracting(line -> line.get("alpha").getAsDouble())
                .containsExactly(0.75, 0.17);
        assertThat(reply.values().get("c"))
                .isCloseTo(
                        layph("run katz @g.txt --alpha 0.17 --updates @loops.txt")
                                .values()
                                .get("c"),
                        within(1e-4));
        assertThat(layph("resume @state --verify").succeeded().err()).contains("katz takes alpha 0.17");
        assertThat(layph("snapshots katz @g.txt --alpha auto --updates @loops.txt --verify")
                        .succeeded()
                        .err())
                .contains("katz takes alpha 0.17");
    }

    @Test
    void snapshotsChangesAndExplanationsTakeTheOptions() {
        assertThat(layph("snapshots sssp @g.txt --source a,c --nearest --reverse --updates @u.txt --verify --changed")
                        .rows())
                .isEqualTo("d 1 Infinity Infinity");
        assertThat(layph("run sssp @g.txt --source a,c --nearest --reverse --updates @u.txt --changes -")
                        .rows())
                .isEqualTo("1 d 1 Infinity");
        for (String options : List.of(
                "sssp --nearest --reverse",
                "ppr --seeds @u.txt --reverse",
                "katz --alpha auto",
                "examples/Toll.java --nearest --reverse")) {
            assertThat(layph("explain " + options + " --json")
                            .json()
                            .get("layered")
                            .getAsBoolean())
                    .isTrue();
        }
    }
}
