package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad usage and bad input end in status 2 and one line; other failures in status 1. */
class BadInputTest extends Desk {
    @BeforeEach
    void writeFiles() {
        write("graph", "0 1 2; 1 2 3; 2 0 1");
        write("torn", "0 1 2; 1 2 3; 2 0 x");
        write("negative", "0 1 2; 1 2 -3");
        write("updates", "a 2 3; commit; a 3 4 -1");
        write("Broken.java", "public class Broken {\n  int x = y;\n}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                  | name a command
            rnu                                                 | did you mean 'run'?
            generate                                            | name a command: graph, updates
            run                                                 | ALGORITHM
            run pagernak @graph                                 | did you mean 'pagerank'?
            run triangles @graph                                | one of sssp, bfs
            run wcc @graph --mode layerd                        | did you mean 'layered'?
            run wcc @graph --verfy                              | did you mean '--verify'?
            run wcc @graph extra                                | unexpected argument 'extra'
            run wcc @graph --format grafml                      | graphml
            run wcc @graph --encoding klingon                   | unknown encoding
            run wcc @graph --decimal dot                        | 'dot' is not one of comma, point
            run wcc @graph --replication some                   | threshold:N
            run wcc @graph -K 0                                 | at least 1, not 0
            run wcc @graph -K many                              | 'many' is not a whole number
            run wcc @graph --threads 0                          | threads must be
            run wcc @graph --top -1                             | --top must be at least 0
            run wcc @graph --source 1                           | wcc does not use --source
            run sssp @graph                                     | sssp needs --source
            run sssp @graph --source 9                          | source 9 is not in the graph
            run bfs @graph --source 9 --updates @updates        | source 9 is not in the graph
            run pagerank @graph --damping 1                     | damping
            run pagerank @graph --damping high                  | 'high' is not a number
            run pagerank @graph --tolerance NaN                 | tolerance
            run pagerank @graph --trimming tag                  | does not use --trimming
            run gcn @graph                                      | needs --features
            run wcc @missing                                    | missing: no such file
            run wcc @graph --updates @missing                   | missing: no such file
            run wcc @graph --vertices @missing                  | missing: no such file
            run wcc @                                           | folder
            run wcc @torn                                       | torn:3:
            layers @torn                                        | torn:3:
            generate updates @torn                              | torn:3:
            run sssp @negative --source 0                       | negative:2:
            run sssp @graph --source 0 --updates @updates       | updates:3:
            run wcc @graph --updates @graph                     | graph:1:
            run wcc - --updates -                               | cannot both be standard input
            run wcc @graph --batch-size 5                       | needs --updates
            run wcc @graph --updates @updates --batch-size 0    | at least 1
            run wcc @graph --window 5                           | needs --replay
            run wcc @graph --replay --window soon               | not a span of time
            run wcc @graph --output @graph                      | name this file
            run wcc @graph --output @same --stats @same         | name this file
            run wcc @graph --output @missing/result             | cannot write
            run wcc @graph --changes - --defer-assignment       | --defer-assignment
            run wcc @graph --save-every 5                       | needs --save
            run wcc @graph --save @state --save-every 0         | at least 1
            run wcc @graph --save -                             | regular file
            run @Broken.java @graph                             | Broken.java:2:
            explain @Missing.java                               | no such file
            resume @graph                                       | not a saved state
            resume @missing                                     | no such file
            generate graph --vertices -5                        | -5
            generate graph --weights 9                          | such as 1:100
            generate updates @graph --scale-weights             | needs --weight-changes
            generate tiles @graph                               | --copies
            generate tiles @graph --copies 0                    | at least 1, not 0
            generate tiles @graph --copies 2000000000           | not 6000000000
            generate tiles @graph --copies 2 --mixing 2         | edges between copies
            generate tiles @graph --copies 2 --degree 5         | --degree
            generate tiles @graph --copies 2 --output @graph    | name this file
            generate graph --copies 2                           | --copies
            generate updates @graph --deletions 2               | 2
            """)
    void isRefusedAndLeavesNoFile(String command, String words) throws IOException {
        layph(command).refused(words);
        assertThat(files()).hasSize(5);
    }

    @Test
    void aFailedRunLeavesTheOldResult() {
        write("result", "old");
        layph("run sssp @graph --source 0 --updates @updates --output @result").refused("stopped after batch 1");
        assertThat(read("result")).isEqualTo("old");
    }

    @Test
    void divergenceIsAFailure() {
        write("dense", "0 1; 1 0; 0 0; 1 1");
        layph("run katz @dense --alpha 0.6").failed(1, "diverge");
        layph("run katz @graph --alpha 0.6 --updates - --mode flat", "a 0 0; a 0 0")
                .failed(1, "batch 1", "diverge");
    }

    @Test
    void aLineBreakInANameDoesNotSplitTheMessage() {
        layph("run wcc @two\nlines").refused("two lines");
    }
}
