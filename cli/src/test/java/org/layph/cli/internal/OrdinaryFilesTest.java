package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds of file that people have reported other tools to misread. */
class OrdinaryFilesTest extends Desk {
    private Reply run(String algorithm, String file) {
        return layph("run " + algorithm + " src/test/resources/cases/" + file);
    }

    /** The last column is a part of the one line on standard error, or nothing if there must be none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        sssp --source a | two-weight-keys.graphml | a 0; b 4; c 6.5 |
        reach --source a --replay --interval 1d --window 7d | milliseconds.csv | a 1; b 1; c 1; d 1 | in millis
        sssp --source 3 | reverse-cost.csv | 1 13; 2 6; 3 0 | reverse_cost
        sssp --source 1 | closed-direction.csv | 1 0; 2 5; 3 11 | negative cost
        wcc | id-spaces.csv | Item:1 Item:1; Item:2 Item:2; Item:3 Item:3; Shop:1 Item:2; Shop:2 Item:1; Shop:3 Item:3 | --id-spaces
        reach --source b | directed-column.csv | a 1; b 1; c 0 | the column 'directed'
        sssp --source 1 | two-candidates.csv | 1 0; 2 6; 3 11 | the weight is 'length'
        sswp --source 1 | two-candidates.csv | 1 Infinity; 2 9000; 3 4000 | the weight is 'capacity'
        sssp --source 1 | attribute-dict.edgelist | 1 0; 2 3; 3 7 | weight 'length'
        sssp --source 1 | nested-dict.edgelist | 1 0; 2 2 | passing over 'old'
        bfs --source 0 --format matrix | square.csv | 0 0; 1 1; 2 2 | read as matrix
        sssp --source a | labelled-square.csv | a 0; b 2; c 5 | read as matrix
        wcc | date-first.csv | ann ann; bo ann; cy ann | time column 1
        wcc | exponent-ids.txt | 99999 99999; 100000 99999; 100001 99999 | 1e+05
        sssp --source 1 | all-floats.txt | 1 0; 2 0.5; 3 0.75 | read as integers
        wcc | missing-ends.csv | 1 1; 2 2; 3 3; 4 3 | --missing none
        wcc --missing none | missing-ends.csv | 1 1; 2 1; 3 3; 4 3; NA 1 |
        wcc | suffixed-header.csv | 0xaa 0xaa; 0xbb 0xaa; 0xcc 0xaa | passing over 'hash'
        bfs --source #rain | hashtags.csv | #rain 0; #storm 1; wind 2 | --comments yes
        sssp --source a | row-names.txt | a 0; b 4; c 6 | passing over column 1
        wcc | index-column.csv | 10 10; 20 10; 30 10 | source column 2, target column 3
        reach --source a --replay --interval 1d --window 3d | day-first.csv | a 1; b 0; c 0 | d/M/yyyy
        wcc | relations.sif | a a; b a; c a; d a; e e | read as sif
        sssp --source 1 --skip-bad-rows | one-bad-row.csv | 1 0; 2 3; 3 Infinity; 4 Infinity | skipped 1 bad row, at line 3
        wcc | out.isolated | 1 1; 2 1; 3 1; 4 4; 5 5 |
        sssp --source 1 | unsigned.mtx | 1 0; 2 4; 3 9 |
        wcc --labels | entity-label.gml | Bonn Bonn; Köln Bonn |
        sssp --source 2 | late-weight.gml | 1 Infinity; 2 0; 3 9 | 1 of 2 edges have no 'weight'
        sssp --source Home | look-alike-names.csv | Home 0; Market Square 2.5; Station Infinity; market\u00a0square Infinity | 'Market Square' and 'market\u00a0square'
        """)
    void isReadRightly(String algorithm, String file, String rows, String told) {
        Reply reply = run(algorithm, file);

        assertThat(reply.rows()).isEqualTo(rows);
        if (told == null) {
            assertThat(reply.err()).isEmpty();
        } else {
            assertThat(reply.err().lines()).singleElement().asString().contains(told);
        }
    }

    @Test
    void isRefusedWithTheCause() {
        run("bfs --source 0", "square.csv").refused("--format matrix");
        run("wcc", "pointer.txt").refused("Git LFS pointer");
        run("sssp --source 1", "one-bad-row.csv").refused("one-bad-row.csv:3:", "--skip-bad-rows");
        run("sssp --source Home", "header-only.csv").refused("the file has no edges");
        write("empty", "");
        layph("run sssp @empty --source Home").refused("the file has no edges");
    }

    @Test
    void millisecondsGiveOneBatchADay() {
        Reply reply = run("reach --source a --replay --interval 1d --window 7d --stats -", "milliseconds.csv");

        assertThat(Reply.jsonLines(reply.succeeded().out()))
                .extracting(line -> line.get("updates").getAsInt())
                .containsExactly(0, 1, 1, 1);
    }

    @Test
    void inspectTellsHowAFileReads() {
        write("trips", "from,to,cost,distance,timestamp; 1,2,3,4,1700000000000; 2,3,y; 2,NA,1,1,1700000000000");
        JsonObject facts = layph("inspect @trips --json --skip-bad-rows --weight-column cost")
                .json();

        assertThat(facts.toString()).startsWith("""
        {"format":"edge-list","directed":true,"vertices":2,"edges":1,"source":"from","target":"to","weight":"cost",\
        "time":"timestamp","timeUnit":"ms","skippedRows":2,"passedOver":["distance"],"notices":[""");
        assertThat(layph("inspect @trips").succeeded().out())
                .contains("weight: none", "could be any of 'cost', 'distance'");
    }

    @Test
    void anUpdateThatOnlyLooksLikeANameIsPointedOut() {
        write("graph", "Home,Work");
        write("updates", "a Home Gym; a work Gym");

        assertThat(layph("run wcc @graph --updates @updates").succeeded().err())
                .contains("updates:2: 'work' looks like 'Work'");
    }

    @Test
    void resultsAreWrittenAsParquetAndReadBack() {
        write("graph", "a b; c b; d e");
        layph("run wcc @graph --output @out.parquet").succeeded();

        assertThat(layph("run bfs @out.parquet --source c --source-column 1 --target-column 2")
                        .rows())
                .isEqualTo("a 1; b Infinity; c 0; d Infinity; e Infinity");
        layph("run wcc @graph --updates @graph --changes @out.parquet").refused("--changes", "Parquet");
    }

    @Test
    void katzThatDivergesNamesAnAlphaThatConverges() {
        write("graph", "1 2; 2 1; 1 3; 3 1; 2 3; 3 2; 3 4");

        assertThat(layph("run katz @graph --alpha 0.6").err()).contains("converges with alpha 0.49 or less");
        layph("run katz @graph --alpha 0.49 --verify").succeeded();
    }
}
