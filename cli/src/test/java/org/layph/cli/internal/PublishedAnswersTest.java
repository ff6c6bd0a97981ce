package org.layph.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers of libgrape-lite and LDBC Graphalytics, in flat and in layered mode. */
class PublishedAnswersTest extends Desk {
    private static final String GNUTELLA = "data/answers/p2p-31/p2p-31";

    @ParameterizedTest
    @CsvSource({"sssp --source 6, SSSP", "bfs --source 6, BFS", "wcc, WCC", "cdlp --rounds 10, CDLP"})
    void gnutellaAfterItsUpdateStream(String algorithm, String answer) throws IOException {
        String command = algorithm + " " + GNUTELLA + ".e.mutable_base --undirected --vertices " + GNUTELLA
                + ".v --batch-size 10000 --updates " + GNUTELLA + ".e.mutable_delta";
        assertAnswer(command, "p2p-31/p2p-31-" + answer);
    }

    @ParameterizedTest
    @CsvSource({"sssp, SSSP", "bfs, BFS"})
    void directedGnutella(String algorithm, String answer) throws IOException {
        assertAnswer(algorithm + " --source 6 " + GNUTELLA + ".e", "p2p-31/p2p-31-" + answer + "-directed");
    }

    /** The undirected adjacency lists name each edge at both ends, which {@code --simple} makes one. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            sssp --source 1,               example/example-directed.e,   example/example-directed-SSSP
            bfs --source 1,                example/example-directed.e,   example/example-directed-BFS
            wcc,                           example/example-directed.e,   example/example-directed-WCC
            cdlp --rounds 2,               example/example-directed.e,   example/example-directed-CDLP
            sssp --source 2 --undirected,  example/example-undirected.e, example/example-undirected-SSSP
            bfs --source 2 --undirected,   example/example-undirected.e, example/example-undirected-BFS
            wcc --undirected,              example/example-undirected.e, example/example-undirected-WCC
            cdlp --rounds 2 --undirected,  example/example-undirected.e, example/example-undirected-CDLP
            sssp --source 1,               sssp/dir-input.e,             sssp/dir-output
            sssp --source 1 --undirected,  sssp/undir-input.e,           sssp/undir-output
            bfs --source 1,                bfs/dir-input,                bfs/dir-output
            bfs --source 1 --undirected,   bfs/undir-input,              bfs/undir-output
            wcc,                           wcc/dir-input,                wcc/dir-output
            wcc --undirected,              wcc/undir-input,              wcc/undir-output
            cdlp --rounds 5,               cdlp/dir-input,               cdlp/dir-output
            cdlp --rounds 5 --undirected --simple, cdlp/undir-input,     cdlp/undir-output
            """)
    void graphalytics(String algorithm, String graph, String answer) throws IOException {
        String format = graph.endsWith(".e") ? "" : " --format adjacency-list";
        assertAnswer(algorithm + " data/answers/graphalytics/" + graph + format, "graphalytics/" + answer);
    }

    private void assertAnswer(String command, String answer) throws IOException {
        Map<Long, Double> expected = new TreeMap<>();
        for (String line : Files.readAllLines(data("answers/" + answer))) {
            String[] cells = line.strip().toLowerCase(Locale.ROOT).split("\\s+");
            boolean unreachable = cells[1].equals("infinity") || cells[1].equals(Long.toString(Long.MAX_VALUE));
            expected.put(Long.valueOf(cells[0]), unreachable ? Double.POSITIVE_INFINITY : Double.valueOf(cells[1]));
        }
        if (command.startsWith("wcc")) {
            // Published component labels are arbitrary, and ours are the least id.
            Map<Double, Long> least = new HashMap<>();
            expected.replaceAll((vertex, label) -> (double) least.computeIfAbsent(label, first -> vertex));
        }
        for (String mode : new String[] {"flat", "layered"}) {
            Map<String, Double> values =
                    layph("run " + command + " --mode " + mode).values();
            assertThat(values.size()).isEqualTo(expected.size());
            assertThat(expected.keySet().stream().filter(vertex -> {
                        double found = values.get(vertex.toString());
                        return found != expected.get(vertex) && !(Math.abs(found - expected.get(vertex)) < 1e-9);
                    }))
                    .as("wrong vertices in mode " + mode)
                    .isEmpty();
        }
    }
}
