package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;

class RealDataTest {
    @ParameterizedTest
    @CsvSource({
        "web/uk-2007-05-100k.graph, 100000, 3050615, true",
        "road/USA-road-d.BAY.gr.gz, 321270, 800172, true",
        "road/FLA.gr.xz, 1070376, 1343951, false",
        "road/rome99.gr, 3353, 8870, true",
        "social/soc-Epinions1.txt.gz, 75879, 405740, true",
        "temporal/sx-mathoverflow.txt.gz, 24818, 506550, true",
        "temporal/out.opsahl-ucsocial, 1899, 59835, true",
        "temporal/soc-sign-bitcoinotc.csv.gz, 5881, 35592, true",
        "answers/p2p-31/p2p-31.e, 62586, 147892, true",
        "answers/graphalytics/bfs/dir-input, 10, 17, true",
        "answers/graphalytics/wcc/dir-input, 8, 10, true",
        "features/cora.zip, 2708, 5429, true",
        "formats/wb-cs.stanford.graph, 9914, 36854, true",
        "formats/wb-cs.stanford, 9914, 36854, true",
        "formats/web-indochina.mtx, 11358, 47606, false",
        "formats/web-EPA.edges, 4271, 8965, true",
        "formats/LFAT5.mtx, 14, 30, false",
        "formats/lesmis.graph, 77, 254, false",
        "formats/foodweb-baydry.konect, 128, 2137, true",
        "formats/USAir97.net, 332, 2126, false",
        "formats/transport-relationships.csv, 12, 15, true"
    })
    void loadsWithNoOptions(String name, int vertices, long edges, boolean directed) throws IOException {
        Path file = Samples.data("").resolve(name);
        List<Graph> graphs = new ArrayList<>(List.of(GraphFiles.read(file)));
        if (edges < 100_000 && !name.contains("wb-cs")) {
            graphs.add(Samples.read(Files.readAllBytes(file)));
        }

        assertThat(graphs)
                .allSatisfy(graph -> assertThat(List.of(graph.vertexCount(), graph.edgeCount(), graph.isDirected()))
                        .isEqualTo(List.of(vertices, edges, directed)));
    }

    @Test
    void theCompressedWebGraphIsItsText() {
        Graph compressed = GraphFiles.read(Samples.data("web/cnr-2000.graph"));
        Graph text = GraphFiles.read(Samples.data("web/cnr-2000.graph-txt.gz"));

        assertThat(compressed).hasToString("directed graph of 325557 vertices and 3216152 edges");
        assertThat(fingerprint(compressed)).isEqualTo(fingerprint(text));
    }

    private static long fingerprint(Graph graph) {
        long[] hash = {graph.vertexCount()};
        graph.forEachEdge(
                (source, target, weight) -> hash[0] = (hash[0] * 31 + source.number()) * 1_000_003 + target.number());
        return hash[0];
    }

    @Test
    void weightsComeFromTheRightColumn() {
        assertThat(Samples.edges(GraphFiles.read(Samples.data("formats/transport-relationships.csv"))))
                .contains("Den Haag>Rotterdam:26.0");
        assertThat(Samples.edges(GraphFiles.read(Samples.data("temporal/soc-sign-bitcoinotc.csv.gz"))))
                .contains("6>2:4.0");
        assertThat(Samples.edges(GraphFiles.read(Samples.data("formats/lesmis.graph"))))
                .contains("1-4:10.0");
        assertThat(Samples.edges(GraphFiles.read(Samples.data("formats/LFAT5.mtx"))))
                .contains("2-6:-6283200.0");
    }

    @Test
    void aStreamWithTitlesAndWindowsLineEndsRemovesOnlyWhatExists() {
        Graph graph = GraphFiles.read(Samples.data("temporal/mathoverflow_initial.edges"));
        try (BatchSource updates = UpdateFiles.open(Samples.data("temporal/mathoverflow_stream.edges"))) {
            assertThat(graph.edgeCount()).isEqualTo(78);
            Samples.apply(updates.next().orElseThrow().updates(), graph);
            assertThat(updates.consumed()).isEqualTo(81_032);
        }
    }

    @Test
    void coraHasItsFeaturesInTheSameArchive() {
        Graph graph = GraphFiles.read(Samples.data("features/cora.zip"));

        assertThat(GraphFiles.readFeatures(graph, Samples.data("features/cora.zip"), ReadOptions.DEFAULT))
                .isEqualTo(1433);
        assertThat(graph.vertexCount()).isEqualTo(2708);
        assertThat(IntStream.range(0, 2708).mapToObj(GraphStore.of(graph)::features))
                .allMatch(row -> Arrays.stream(row).sum() > 0);
    }

    @Test
    void aCutWebGraphIsAnError(@TempDir Path folder) throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.data("formats/wb-cs.stanford.graph"));
        Path file = Files.write(folder.resolve("w.graph"), Arrays.copyOf(bytes, bytes.length - 100));
        assertThatThrownBy(() -> GraphFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(".properties");

        Files.copy(Samples.data("formats/wb-cs.stanford.properties"), folder.resolve("w.properties"));
        assertThatThrownBy(() -> GraphFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("truncated");
    }
}
