package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.graph.Graph;
import org.layph.program.WeightRange;

/** In the tables, ~ ends a line. */
class GraphFormatsTest {
    static final String GRAPHML = """
            <?xml version="1.0"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="n" for="node" attr.name="label"/>
              <key id="v" for="edge" attr.name="value"><default>9</default></key>
              <key id="w" for="edge" attr.name="Weight"><default>4</default></key>
              <graph edgedefault="undirected">
                <edge source="a" target="b"><data key="v">7</data><data key="w"> 2.5 </data></edge>
                <node id="a"><data key="n">R&amp;D</data><data key="x"><node id="drawing"/></data></node>
                <node id="b"><graph edgedefault="undirected"><node id="c"/></graph></node>
                <edge source="b" target="c"/>
              </graph>
            </graphml>""";

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            7,8 => 2 => 7>8
            5 9000000000 => 2 => 5>9000000000
            a#1 b~b c#2 => 3 => a#1>b b>c#2
            c d~c a~p a => 4 => c>a c>d p>a
            u v~v w => 3 => u>v v>w
            007 7~-1 9223372036854775807 => 4 => -1>9223372036854775807 007>7
            1 2 3 # note~2 3 => 3 => 1>2:3.0 2>3
            1 2 0,5~2 3 1,250 => 3 => 1>2:0.5 2>3:1.25
            a;b;1.250~b;c;0,5 => 3 => a>b:1250.0 b>c:0.5
            1.0,2.0,3.0 => 2 => 1>2:3.0
            Road network 2024~~1 2 5~// note~2 3 6 => 3 => 1>2:5.0 2>3:6.0
            start,end,src,dst~5,6,1,2 => 2 => 1>2
            0 1 {'weight': 2.5, 'c': 'x'}~1 2 {} => 3 => 0>1:2.5 1>2
            Source,Target,Type,Id,Label,Weight~a,b,Undirected,0,,2 => 2 => a-b:2.0
            :START_ID(P),since:int,:END_ID(P),:TYPE,weight:float~1,1999,2,KNOWS,3 => 2 => 1>2:3.0
            My report~~ TO , From ,Cost~"x,""y""\",b,2~,, => 2 => b>x,"y":2.0
            ^# Nodes: 2 Edges: 1~# FromNodeId\tToNodeId~1\t2^ => 2 => 1>2
            % sym positive~% 1 2 2~1 2 3 17 => 2 => 1-2:3.0
            % bip unweighted~% 2 2 1~1 1~2 1 => 3 => 1-3 2-3
            UNDIRECTED~Nodes 9~1 2 => 2 => 1-2
            c hello world~p sp 3 1~a 1 2 5 => 3 => 1>2:5.0
            a 1 2 5~a 2 3 6 => 3 => 1>2:5.0 2>3:6.0
            p edge 3 2~e 1 2 => 3 => 1-2
            p tw 3 1~c note~1 2 => 3 => 1-2
            c no problem line~1 2~2 3 => 3 => 1-2 2-3
            %%MatrixMarket matrix coordinate real skew-symmetric~2 2 1~2 1 3 => 2 => 1>2:-3.0 2>1:3.0
            %%MatrixMarket matrix coordinate pattern general~2 3 1~2 1 => 5 => 2>3
            %%MatrixMarket matrix array real general~2 2~0~5~7~0 => 2 => 1>2:7.0 2>1:5.0
            %%MatrixMarket matrix array real symmetric~2 2~0~5~7 => 2 => 1-2:5.0 2-2:7.0
            % METIS~4 2~2~1 4~~2 => 4 => 1-2 2-4
            3 2 011 2~9 9 2 5~9 9 1 5 3 6~9 9 2 6 => 3 => 1-2:5.0 2-3:6.0
            3 3~2 3~1 3~1 2 => 3 => 1>2 1>3 2>3 3>3
            *Network x~*Vertices 3~1 "a b" 0.1~*Arcs~1 2 c Red~*Edges~2 3 4 => 3 => 1>2 2>3:4.0 3>2:4.0
            *vertices 3~*edgeslist~1 2 3 => 3 => 1-2 1-3
            *Vertices 2~*Matrix~0 2~0 0 => 2 => 1>2:2.0
            Creator "x"~graph~[ edge [ source 1 target 2 value 3 g [ x "]~" ] ] node [ id 1 ] node [ id 2 ] ] => 2 => 1-2:3.0
            graph [ node [ id 1 ]~\u00a0\u00a0edge [ source 1 target 1 ] directed 1 ] => 1 => 1>1
            3~1 2~~0 => 3 => 0>1 0>2 2>0
            AdjacencyGraph~3~2~0~2~2~1~2 => 3 => 0>1 0>2
            WeightedAdjacencyGraph 2 2 0 1 1 0 5 6 => 2 => 0>1:5.0 1>0:6.0
            1 2 3~2 1 3 4~3~4 2 => 4 => 1>2 1>3 2>1 2>3 2>4 4>2
            """)
    void isToldByItsContent(String text, int vertices, String edges) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            Graph graph = Samples.read(text.replace("~", lineEnd));

            assertThat(String.join(" ", Samples.edges(graph))).isEqualTo(edges);
            assertThat(graph.vertexCount()).isEqualTo(vertices);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '^', textBlock = """
            1 2~3~4 5 => g:2: expected a source and a target
            1 2 3~2 3 x => g:2: the weight must be a finite number, not 'x'
            1 2 x~2 3 4 => g:1: the weight must be a finite number, not 'x'
            a b x~b c 4 => g:1: the weight must be a finite number, not 'x'
            1 2~2 3~3 4 5 6~4 5 => g:3: the row has 4 columns
            1 -> 2 => g:1: column 2 is an arrow
            % asym dynamic~1 2 -1 100 => g:1: a dynamic KONECT file
            1 2 NaN => g:1: the weight must be a finite number
            1 2 1e999 => g:1: the weight '1e999' is too large
            1 2 3f => g:1: the weight must be a finite number
            1;2;1,234 => g:1: the weight '1,234' is ambiguous; say --decimal
            1;2;1,5~2;3;2.5 => g:2: the weight '2.5' does not fit the decimal comma
            from,to,weight~1,2,1,5 => g:2: the row has 4 columns
            1,2~#N/A,3 => g:2: '#N/A' cannot be a vertex
            1 2~2 3\u00a04 => g:2: '3\u00a04' cannot be a vertex
            a,b~"c,d~e,f => g:2: a quote is never closed
            id,x,y~1,2,3 => g:1: cannot tell the source and target
            A 1 2~R 1 2 => g: this looks like a file of updates
            digraph G {~a -- b~} => g:2: the edges of a digraph are written ->
            % asym unweighted~% 2 2 2~1 2 => g:3: the file is truncated
            p sp 2 2~a 1 2 1 => g:2: the file is truncated
            p sp 2 1~a 1 2 => g:2: the weight is missing
            p sp 2 1~a 1 3 1 => g:2: a vertex must be from 1 to 2, not 3
            p sp 99999999999 1 => g:1: the number of vertices must be from 0 to
            %%MatrixMarket matrix coordinate real general~2 2 2~1 2 1 => g:3: the file is truncated
            %%MatrixMarket matrix coordinate real general~2 2 1~1 2 => g:3: expected 3 numbers
            %%MatrixMarket matrix coordinate complex general~1 1 0 => g:1: complex numbers cannot be weights
            6 5~2 3 4 5~1 3~1 2 6 => g:4: the file is truncated
            *Vertices 2~1 "a" => g:2: the file is truncated
            *Vertices 2~*Matrix~0 1~0 => g:4: the file is truncated
            graph [ node [ id 1 ] => g:1: the file is truncated
            graph [ node [ id 1 ]~node [ id 1 ] ] => g:2: two nodes have the id
            <graphml>~<graph><node id="a"/> => g:2: the XML is malformed or truncated
            <graphml><graph>~<edge source="a"/></graph></graphml> => g:2: the edge has no target
            <?xml version="1.0"?><svg/> => g:1: this XML is 'svg'
            3~1~2 => g:3: the file is truncated
            AdjacencyGraph 2 2 0 1 1 => g:1: the file is truncated
            """)
    void badInputNamesItsLineAndCause(String text, String message) {
        assertThatThrownBy(() -> Samples.read(text.replace("~", "\r\n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 1~2 3 -4",
                "p sp 2 1~a 1 2 -4",
                "*Vertices 2~*Arcs~1 2 -4",
                "graph [~edge [ source 1 target 2 weight -4 ] ]",
                "WeightedAdjacencyGraph 1 1 0 0~-4",
                "%%MatrixMarket matrix coordinate real general~2 2 1~1 2 -4"
            })
    void aWeightOutOfRangeIsBlamedOnItsLine(String text) {
        ReadOptions.Builder options = ReadOptions.builder().weights(WeightRange.NON_NEGATIVE);

        assertThatThrownBy(() -> Samples.read(text.replace("~", "\n"), options))
                .hasMessageStartingWith(
                        "g:" + text.split("~").length + ": the weight is negative: it must be at least 0, not -4");
        assertThat(Samples.edges(Samples.read(text.replace("~", "\n"), options.unweighted(true))))
                .isNotEmpty()
                .noneMatch(edge -> edge.contains(":"));
    }

    @Test
    void graphMlHasDefaultsLabelsAndNestedGraphs() {
        assertThat(Samples.edges(Samples.read(GRAPHML))).containsExactly("a-b:2.5", "b-c:4.0");
        assertThat(Samples.read(GRAPHML).vertexCount()).isEqualTo(3);
        assertThat(Samples.edges(
                        Samples.read(GRAPHML, ReadOptions.builder().labels(true).weightColumn("value"))))
                .containsExactly("R&D-b:7.0", "b-c:9.0");
    }

    @Test
    void labelsNameVerticesOnlyIfTheyDiffer() {
        String gml =
                "graph [ node [ id 0 label \"Jos&#233;\" ] node [ id 1 label \"%s\" ] edge [ source 0 target 1 ] ]";
        ReadOptions.Builder labels = ReadOptions.builder().labels(true);

        assertThat(Samples.edges(Samples.read(gml.formatted("b"), labels))).containsExactly("José-b");
        assertThatThrownBy(() -> Samples.read(gml.formatted("José"), labels))
                .hasMessageContaining("two vertices have the label");
    }

    @Test
    void anXmlEntityIsNeverFetched(@TempDir Path folder) throws IOException {
        Path weight = Files.writeString(folder.resolve("weight.txt"), "12345");
        Path dtd = Files.writeString(folder.resolve("outside.dtd"), "<!ENTITY x '12345'>");
        for (String doctype : List.of(
                "[<!ENTITY x SYSTEM '" + weight.toUri() + "'>]",
                "SYSTEM '" + dtd.toUri() + "'",
                "[<!ENTITY % p SYSTEM '" + dtd.toUri() + "'> %p;]")) {
            String xml = GRAPHML.replace("?>", "?><!DOCTYPE graphml " + doctype + ">");

            assertThat(Samples.read(xml).edgeCount()).isEqualTo(2);
            assertThatThrownBy(() -> Samples.read(xml.replace(" 2.5 ", "&x;")))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageNotContaining("12345");
        }
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> Samples.read("graph [" + " a [".repeat(100_000)))
                .hasMessageContaining("nested more than");
        assertThatThrownBy(() -> Samples.read("<graphml>" + "<a>".repeat(100_000)))
                .hasMessageContaining("nested more than");
    }

    @Test
    void binaryPairsAreRecognised() {
        byte[] bytes = ByteBuffer.allocate(32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(49)
                .putLong(0)
                .putLong(7)
                .putLong(9_000_000_000L)
                .array();

        assertThat(Samples.edges(Samples.read(bytes))).containsExactly("49>0", "7>9000000000");
        assertThatThrownBy(() -> Samples.read(Arrays.copyOf(bytes, 24))).hasMessageContaining("truncated");
    }

    @Test
    void theFormatOptionOverrulesTheContent() {
        assertThat(Samples.edges(Samples.read(
                        "3 3\n2 3\n1 3\n1 2\n", ReadOptions.builder().format(Format.parse("METIS")))))
                .containsExactly("1-2", "1-3", "2-3");
        assertThatThrownBy(() -> Format.parse("")).hasMessageContaining("matrix-market");
    }
}
