package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.core.internal.store.GraphStore;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.VertexId;

class EdgeTablesTest {
    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"1 2 1254192988", "1 2 1254192988000", "1,2,1289241911.72836", "src,dst,timestamp\n1,2,17"})
    void aTimeIsNotTheWeightUnlessAsked(String text) {
        assertThat(Samples.edges(Samples.read(text, Samples.noticing(notices)))).containsExactly("1>2");
        assertThat(notices).singleElement().asString().contains("--weight-column 3");
        assertThat(Samples.edges(Samples.read(text, ReadOptions.builder().weightColumn("3"))))
                .singleElement()
                .asString()
                .startsWith("1>2:1");
    }

    @Test
    void whatMightBeATimeIsAWeightWithANotice() {
        String counter =
                IntStream.range(0, 30).mapToObj(row -> "1 2 " + row / 3).collect(Collectors.joining("\n"));
        for (String text : List.of(counter, "1 2 1999\n2 3 2004", "1 2 20240131")) {
            notices.clear();
            Samples.read(text, Samples.noticing(notices));

            assertThat(notices).singleElement().asString().contains("--time-column 3");
            assertThat(Samples.edges(Samples.read(text, ReadOptions.builder().timeColumn("3"))))
                    .noneMatch(edge -> edge.contains(":"));
        }
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        ReadOptions.Builder columns =
                ReadOptions.builder().sourceColumn("Y").targetColumn("2").weightColumn("id");

        assertThat(Samples.edges(Samples.read("id,x,y\n5,2,3", columns))).containsExactly("3>2:5.0");
        assertThatThrownBy(() -> Samples.read("id,x,z\n5,2,3", columns))
                .hasMessageContaining("the columns are 'id', 'x', 'z'");
        assertThat(Samples.edges(Samples.read("1;2;1,234", ReadOptions.builder().decimalComma(true))))
                .containsExactly("1>2:1.234");
        assertThat(Samples.edges(Samples.read("1;2;1,234", ReadOptions.builder().decimalComma(false))))
                .containsExactly("1>2:1234.0");
        assertThat(Samples.edges(
                        Samples.read("from to\n1 2", ReadOptions.builder().header(false))))
                .containsExactly("1>2", "from>to");
        assertThat(Samples.edges(
                        Samples.read("2 1\n1 2 5", ReadOptions.builder().header(true))))
                .containsExactly("1>2:5.0");
        assertThat(Samples.edges(Samples.read("a b:c", ReadOptions.builder().delimiter(':'))))
                .containsExactly("a b>c");
        assertThat(Samples.edges(Samples.read(
                        "1 2 5\n2 1 3", ReadOptions.builder().undirected(true).simple(true))))
                .containsExactly("1-2:5.0");
    }

    @Test
    void anUnknownHeaderAboveNamesIsPointedOut() {
        assertThat(Samples.read("person,friend\nAnn,Bob\nBob,Cy", Samples.noticing(notices))
                        .edgeCount())
                .isEqualTo(3);
        assertThat(notices).singleElement().asString().contains("g:1:", "--header yes");
    }

    @Test
    void anArchiveGivesItsVertexFileToo(@TempDir Path folder) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("g.zip")))) {
            zip.putNextEntry(new ZipEntry("g.v"));
            zip.write('3');
            zip.putNextEntry(new ZipEntry("g.e"));
            zip.write("1 2".getBytes(StandardCharsets.UTF_8));
        }

        assertThat(GraphFiles.read(folder.resolve("g.zip")).vertices()).hasToString("[1, 2, 3]");
    }

    @Test
    void gremlinColumnsAreKnown() {
        assertThat(Samples.edges(Samples.read("~id,~from,~to,~label,weight:Double\ne1,v1,v2,knows,0.5")))
                .containsExactly("v1>v2:0.5");
    }

    @Test
    void aStrayNameAmongNumbersIsPointedOut() {
        Samples.read("1 2\n2 3\n3 4\n4 l0\n", Samples.noticing(notices));

        assertThat(notices)
                .containsExactly(
                        "g:4: 'l0' became a vertex, though the other ids are numbers; read as edge-list, directed, source column 1, target column 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 x\n1 y\n", "Towns\n\nname,id\nx,3\ny,1\n"})
    void anEdgeFileFindsItsVertexFile(String vertices, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g.v"), vertices);

        assertThat(GraphFiles.read(Files.writeString(folder.resolve("g.e"), "1 2\n"))
                        .vertices())
                .hasToString("[1, 2, 3]");
    }

    /** Long enough for the parallel reader, with rare rows that send it back to the careful one. */
    @ParameterizedTest
    @ValueSource(strings = {" ", "\t", ",", "; "})
    void aLargeFileGivesTheEdgesThatWereWritten(String delimiter) {
        Random random = new Random(delimiter.hashCode());
        GraphBuilder expected = Graph.builder();
        StringBuilder text = new StringBuilder();
        int rows = 90_000;
        for (int row = 0; row < rows; row++) {
            String source = row % 40_000 == 39_999 ? "007" : "" + random.nextInt(5000);
            long target = random.nextLong() >>> (row % 1000 == 0 ? 5 : 52);
            String weight =
                    switch (row % 4) {
                        case 0 -> "" + random.nextInt(100);
                        case 1 -> "-" + random.nextInt(1000) + "." + random.nextInt(100_000);
                        case 2 -> "" + random.nextDouble() * 1e-5;
                        default -> "" + random.nextDouble();
                    };
            expected.addEdge(source, "" + target, Double.parseDouble(weight));
            text.append(source + delimiter + target + delimiter + weight + (row % 3 == 0 ? "\r\n" : "\n"));
        }

        assertThat(Samples.edges(Samples.read(text.toString())).equals(Samples.edges(expected.build())))
                .isTrue();
        assertThatThrownBy(() -> Samples.read(text + String.join(delimiter, "1", "2", "3x\n")))
                .hasMessageStartingWith("g:" + (rows + 1) + ": ");
    }

    @Property(tries = 300, seed = "11")
    void anyGraphSurvivesBeingWritten(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = List.of(
                "a",
                "c",
                "p",
                "d",
                "1",
                "2",
                "3",
                "-4",
                "1.0",
                "007",
                "source",
                "target",
                "#x",
                "%",
                "a b",
                "x,y",
                "x;y",
                "\"",
                "l\nm",
                "t\tu",
                " s ",
                "é",
                "{",
                "<graphml>",
                "graph",
                "[",
                "*Vertices",
                "sep=;",
                "commit",
                "DIRECTED");
        GraphBuilder builder =
                random.nextBoolean() ? Graph.builder() : Graph.builder().undirected();
        int pool = 1 + random.nextInt(names.size());
        builder.addVertex(names.get(random.nextInt(names.size())));
        for (int edges = random.nextInt(5); edges > 0; edges--) {
            double weight = new double[] {1, 1, 2, 1.234, 1.5e9, -1e-300}[random.nextInt(6)];
            builder.addEdge(names.get(random.nextInt(pool)), names.get(random.nextInt(pool)), weight);
        }
        Graph graph = builder.build();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        GraphFiles.write(graph, text);
        Graph read = Samples.read(text.toByteArray());

        assertThat(Samples.edges(read))
                .as(text.toString(StandardCharsets.UTF_8))
                .isEqualTo(Samples.edges(graph));
        assertThat(read.vertices()).as(text.toString(StandardCharsets.UTF_8)).isEqualTo(graph.vertices());
    }

    @Test
    void featuresAreSetWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        Graph graph = Samples.read("1 2");
        GraphStore store = GraphStore.of(graph);
        Path bad = Files.writeString(folder.resolve("bad"), "1 0.5 2\n9 1 1\n2 3\n");
        assertThatThrownBy(() -> GraphFiles.readFeatures(graph, bad, ReadOptions.DEFAULT))
                .hasMessageContaining("bad:3: the row has 1");
        assertThat(store.features(0)).isNull();

        Path good = Files.writeString(folder.resolve("good"), "x;id;y;class\n0,5;1;2;A\n3;9;4;B\n");
        assertThat(GraphFiles.readFeatures(graph, good, ReadOptions.DEFAULT)).isEqualTo(2);
        assertThat(store.features(0)).containsExactly(0.5, 2);
        assertThat(store.features(store.indexOf(VertexId.of(9)))).containsExactly(3, 4);

        GraphStore.claim(graph);
        assertThatThrownBy(() -> GraphFiles.readFeatures(graph, good, ReadOptions.DEFAULT))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aMatrixIsRowsOfNumbers(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m"), "# layer 1\n1 -2e-1\n3 4\n");
        assertThat(GraphFiles.readMatrix(file, ReadOptions.DEFAULT)).isDeepEqualTo(new double[][] {{1, -0.2}, {3, 4}});

        Files.writeString(file, "#DIV/0!,1\n3,4\n");
        assertThatThrownBy(() -> GraphFiles.readMatrix(file, ReadOptions.DEFAULT))
                .hasMessageContaining("m:1: ");
    }
}
