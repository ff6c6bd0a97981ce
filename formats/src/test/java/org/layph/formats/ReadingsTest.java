package org.layph.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layph.graph.Graph;
import org.layph.graph.GraphBuilder;
import org.layph.graph.Update;
import org.layph.graph.VertexId;
import org.layph.program.Algorithms;

/** Files with more than one possible reading. In the tables, ~ ends a line. */
class ReadingsTest {
    private static Graph read(String text, ReadOptions.Builder options) {
        return Samples.read(text.replace('~', '\n'), options);
    }

    private static String edges(String text, ReadOptions.Builder options) {
        return String.join(" ", Samples.edges(read(text, options)));
    }

    private static ReadOptions.Builder forPaths() {
        return ReadOptions.builder().weightsFor(Algorithms.shortestPaths(0));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '\0', textBlock = """
        from,to,capacity,length~1,2,9,3~2,3,8,4 => 3 => 1>2:3.0 2>3:4.0
        from,to,lanes,length_m~1,2,9,3~2,3,8,4 => 3 => 1>2:3.0 2>3:4.0
        from,to,w,weight~1,2,9,3~2,3,8,4 => 3 => 1>2:3.0 2>3:4.0
        from,to,source~a,b,web~b,c,phone => 3 => a>b b>c
        start,end,from_id,to_id~5,9,1,2~6,7,2,3 => 3 => 1>2 2>3
        src_port,dst_port,src_ip,dst_ip~80,81,a,b~80,82,b,c => 3 => a>b b>c
        start_time,end_time,start_station_name,end_station_name,start_station_id,end_station_id~1,2,A,B,7,8 => 2 => 7>8
        toUser,fromUser~a,b~c,b => 3 => b>a b>c
        subject,predicate,object~a,likes,b~b,likes,c => 3 => a>b b>c
        score,gene1,gene2~5,a,b~6,b,c => 3 => a>b:5.0 b>c:6.0
        Unnamed: 0,who,whom~0,a,b~1,b,c => 3 => a>b b>c
        source,target,cost,reverse_cost~1,2,5,~2,3,-1,-1~4,1,-1,2 => 4 => 1>2:5.0 1>4:2.0
        source,target,oneway~1,2,yes~2,3,no~3,4,-1 => 4 => 1>2 2>3 3>2 4>3
        u,v,key,oneway~1,2,0,False~2,1,0,False => 2 => 1>2 2>1
        source,target,type~1,2,Undirected~2,3,Directed => 3 => 1>2 2>1 2>3
        source,target,directed~1,2,0~2,3,0 => 3 => 1-2 2-3
        source,target,bidirectional~1,2,true~2,3,false => 3 => 1>2 2>1 2>3
        user_id,item_id~1,7~2,7 => 3 => 1>7 2>7
        from,to~NULL,2~1,3~4,\\N => 4 => 1>3
        from,to~ZA,NA~NA,BW => 3 => NA>BW ZA>NA
        from,to~"NA",x~x,y => 3 => NA>x x>y
        a,b,c~0,2,0~0,0,3~4,0,1.5 => 3 => a>b:2.0 b>c:3.0 c>a:4.0 c>c:1.5
        """)
    void aTableReadsTheSameInAnyOrderOfItsRows(String text, int vertices, String edges) {
        List<String> lines = new ArrayList<>(List.of(text.split("~")));
        boolean isMatrix = text.startsWith("a,b,c");
        for (int turn = 0; turn < (isMatrix ? 1 : lines.size() - 1); turn++) {
            Graph graph = read(String.join("~", lines), isMatrix ? forPaths().format(Format.MATRIX) : forPaths());
            assertThat(String.join(" ", Samples.edges(graph))).isEqualTo(edges);
            assertThat(graph.vertexCount()).isEqualTo(vertices);
            Collections.rotate(lines.subList(1, lines.size()), 1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '\0', textBlock = """
        2024-03-01 08:00 1 2 5~2024-03-02 09:00 2 3 6 => edge-list => 3 => 1>2:5.0 2>3:6.0
        1.0E7 10000000~2e5 200000 => edge-list => 2 => 10000000>10000000 200000>200000
        1e5 ab~ab cd => edge-list => 3 => 1e5>ab ab>cd
        a b~b #c~#c a => edge-list => 3 => #c>a a>b b>#c
        % bip unweighted~% 1 2 3~1 1 => edge-list => 5 => 1-3
        0 1 5~1 2 3~0 2 9 => edge-list => 3 => 0>1:5.0 0>2:9.0 1>2:3.0
        1 2 {'a': 'x, }', 'weight': np.float64(2.5)}~2 3 {} => edge-list => 3 => 1>2:2.5 2>3
        0 1 0 0 0~0 0 2 0 0~0 0 0 0 0~0 0 0 0 0~3 0 0 0 0 => matrix => 5 => 0>1 1>2:2.0 4>0:3.0
        ,0,1,2~0,7,8,2.5~1,8,9,3 => edge-list => 3 => 7>8:2.5 8>9:3.0
        0,1,2~7.0,8.0,2.5 => edge-list => 2 => 7>8:2.5
        0,1,2,3,4~0,1,0,0,0~0,0,0,0,0~0,0,0,0,0~0,0,0,0,0~3,0,0,0,0 => matrix => 5 => 0>1 4>0:3.0
        0,0.5,0~0,0,1~2.5,0,0 => matrix => 3 => 0>1:0.5 1>2 2>0:2.5
        ;x;y~y;;1,5~x;inf;0 => matrix => 2 => y>y:1.5
        "V1" "V2"~"V1" 0 1~"V2" 0 0 => matrix => 2 => V1>V2
        1 pp 2 3~4 => sif => 4 => 1>2 1>3
        <NUMBER OF NODES> 3~<NUMBER OF LINKS> 1~<END OF METADATA>~1 2 900 6 4; => tntp => 3 => 1>2:6.0
        p edge 3 1~d 2 L2~v 0.5 0.25~x MINLENGTH 1~e 1 2 => dimacs => 3 => 1-2
        *Vertices 3~1 "a" [1-5]~*Arcs~1: 1 2 4~2: 2 3 [2,4-*]~3 1 7 [3] => pajek => 3 => 1>2:4.0 2>3 3>1:7.0
        [{"to": 2, "from": 1}, {"from": 2, "to": 3.0, "data": {"weight": 4}}] => json => 3 => 1>2 2>3:4.0
        {"source": "a", "target": "NA"}~{"source": "b", "target": null} => json => 3 => a>NA
        # exported~{"source": 1, "target": 2} => json => 2 => 1>2
        [[1, 2, 5], [2, 3, 6]] => json => 3 => 1>2:5.0 2>3:6.0
        [[1, 2, {"weight": 5}]] => json => 2 => 1>2:5.0
        {"links": [{"source": 1, "target": 2, "value": 3}], "nodes": [{"id": 1}, {"id": 2}, {"id": 9}], "directed": false} => json => 3 => 1-2:3.0
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]} => json => 2 => b>a
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]} => json => 2 => a>b
        {"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}} => json => 1 => a>a
        {"graph": {"directed": false, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "b", "target": "a"}]}} => json => 2 => a-b
        /* x */ digraph { edge [weight=2] a:n -> {b "c d"} -> e [len=3]; f; x=y } => dot => 5 => a>b:2.0 a>c d:2.0 b>e:2.0 c d>e:2.0
        strict graph g { 1--2 [weight=5]~2 -- 1 [weight=-1e+1] // x~subgraph s { edge [weight=3] 2--3 } 3--4 } => dot => 4 => 1-2:-10.0 2-3:3.0 3-4
        digraph { "a\\"" + "b" -> <<i>x</i>> [dir=both] c -> c } => dot => 3 => <i>x</i>>a"b a"b><i>x</i> c>c
        <gexf><graph><nodes><node id="1"/><node id="2"/></nodes><edges><edge source="1" target="2" weight="3"/></edges></graph></gexf> => gexf => 2 => 1-2:3.0
        <gexf><graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" title="cost"><default>7</default></attribute></attributes><edges><edge source="1" target="2" type="mutual"><attvalues><attvalue for="0" value="4"/></attvalues></edge><edge source="2" target="3"/></edges></graph></gexf> => gexf => 3 => 1>2:4.0 2>1:4.0 2>3:7.0
        """)
    void aFormatIsToldByItsContent(String text, String format, int vertices, String edges) {
        ReadReport report = GraphFiles.inspect(Samples.stream(text.replace('~', '\n')), "g", ReadOptions.DEFAULT);

        assertThat(report.format()).hasToString(format);
        assertThat(String.join(" ", Samples.edges(report.graph()))).isEqualTo(edges);
        assertThat(report.graph().vertexCount()).isEqualTo(vertices);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '\0', textBlock = """
        from,to,cost,distance~1,2,3,4 => --weight-column
        from,to,time~1,2,3 => --weight-column or --time-column
        graph [ edge [ source 1 target 2 value 3 ] edge [ source 2 target 3 weight 9 ] ] => --weight-column
        userId,movieId,rating~1,2,5~2,3,4 => --id-spaces
        from,to~ann,None~ann,bo => --missing none
        from,to~#ann,bo~cy,di => --comments
        txid,who,whom,n~t1,a,b,1~t2,b,c,1 => --source-column
        from_city,to_city,from_airport,to_airport~a,b,c,d => --source-column
        1700000000 1 2~1700000020 2 3 => --time-column 1
        0 4 5 0.5~1 4 6 0.25~2 6 7 1.5 => may be the source or number the rows
        {"source": {"0": 1}, "target": {"0": 2}} => orient='records'
        Report~,a,b,c~a,0,2,0~b,0,0,3~c,0,0,0 => looks like an adjacency matrix with titles
        id,from,to~1,1,2~2,2,3~Total,3,5 => g:4: this is a row of totals
        5 3~1 2 7~2 3 7~4 5 7 => --header yes
        0 2 0~2 0 3~0 3 0 => --format matrix
        ,0,1,2~0,0,1,5~1,1,2,6~2,2,0,7 => --format matrix
        1 0 0 1 0~0 1 1 0 0~1 1 0 0 1 => --format matrix
        1.23457E+11,1~1.23458E+11,2 => has lost digits
        source,target,directed~1,2,true~2,3,maybe => g:3: 'maybe' does not say
        % bip unweighted~% 1 2 3~3 1 => the left vertex
        <!DOCTYPE html>~<html><body>a b</body></html> => HTML page
        404: Not Found => error message
        {"message": "Not Found", "status": 404} => error message
        {"a": ["b", "c"], "b": []} => no list of edges
        {"nodes": [{"id": 1}], "adjacency": [[]]} => no list called links
        [{"source": 1, "target": 2},~{"source": 2, "target": {"x": 1}}] => g:2: column 2 should name a vertex
        [{"source": 1, "target": 2},~{"source": 2, => g:2: the JSON is malformed or truncated
        digraph {~a -> b => the file is truncated
        <NUMBER OF LINKS> 2~1 2 900 6 4 ; => the file is truncated
        p edge 3 1~e 1 2~d 1 2 => deletions belong in --updates
        """)
    void anUnclearFileIsRefusedWithWhatSettlesIt(String text, String message) {
        assertThatThrownBy(() -> read(text, forPaths()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anOptionSettlesEachDoubt() {
        assertThat(edges(
                        "from,to,cost,distance~1,2,3,4",
                        ReadOptions.builder().weightsFor(Algorithms.connectedComponents())))
                .isEqualTo("1>2");
        assertThat(edges("userId,movieId~1,1", ReadOptions.builder().separateIds(true)))
                .isEqualTo("user:1>movie:1");
        assertThat(edges("userId,movieId~1,1", ReadOptions.builder().separateIds(false)))
                .isEqualTo("1>1");
        assertThat(edges("from,to~ann,None~ann,bo", ReadOptions.builder().missing(List.of("None"))))
                .isEqualTo("ann>bo");
        assertThat(edges("1,-1~1,2,x", ReadOptions.builder().missing(List.of("-1", "x"))))
                .isEqualTo("1>2");
        assertThat(edges("from,to~#ann,bo~cy,di", ReadOptions.builder().comments(false)))
                .isEqualTo("#ann>bo cy>di");
        assertThat(edges("from,to~#ann,bo~cy,di", ReadOptions.builder().comments(true)))
                .isEqualTo("cy>di");
        assertThat(read("6 2~0 1 7~1 2 7", ReadOptions.builder().header(true)).vertexCount())
                .isEqualTo(6);
        assertThat(edges("1 0 1~0 1 0", ReadOptions.builder().format(Format.MATRIX)))
                .isEqualTo("0>2 0>4 1>3");
        assertThat(edges(
                        "u,v,cost,reverse_cost,length~1,2,-1,5,9",
                        ReadOptions.builder().weightColumn("length")))
                .isEqualTo("2>1:9.0");
    }

    @Test
    void whatComesLongAfterTheFirstRowsCountsToo() {
        String numbers = IntStream.range(0, 30_000)
                .mapToObj(row -> row + "," + (row + 1))
                .collect(Collectors.joining("~"));
        assertThat(read(numbers + "~5,NA~6,NA", ReadOptions.builder()).vertexCount())
                .isEqualTo(30_001);
        assertThat(read("from,to,directed~" + numbers.replace("~", ",no~") + ",no~1,1,yes", ReadOptions.builder())
                        .edgeCount())
                .isEqualTo(60_001);
        String names = "#x y~v" + numbers.replace(",", " v").replace("~", "~v");
        assertThatThrownBy(() -> read("a b~" + names + "~y #x", ReadOptions.builder()))
                .hasMessageContaining("--comments");
    }

    @Test
    void namesThatLookLikeOtherThingsSurviveWriting() {
        GraphBuilder builder = Graph.builder();
        List.of("NA", "1e+05", "2e5", "#tag", "[...]", "1.23457E+11").forEach(name -> builder.addEdge(name, "x"));
        Graph graph = builder.addEdge("x", "#tag").build();
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        GraphFiles.write(graph, written);

        assertThat(Samples.edges(Samples.read(written.toByteArray()))).isEqualTo(Samples.edges(graph));
    }

    @Test
    void xmlIsNotHeldToTheLimitsOfTheJdk() {
        String deep = "<a>".repeat(500) + "</a>".repeat(500);

        assertThat(edges(
                        "<graphml><graph><desc>" + "&amp;".repeat(200_000) + deep
                                + "</desc><edge source='1' target='2'/></graph></graphml>",
                        ReadOptions.builder()))
                .isEqualTo("1>2");
    }

    @Test
    void aTarArchiveIsReadThroughZstandard() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new ZstdOutputStream(bytes))) {
            for (String file :
                    List.of("g/README.g|a b", "g/out.g|% sym unweighted\n1 2\n", "g/ent.g.name|c d", "g/meta.g|e f")) {
                byte[] content = file.split("\\|")[1].getBytes(StandardCharsets.UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(file.split("\\|")[0]);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }

        assertThat(Samples.edges(Samples.read(bytes.toByteArray()))).containsExactly("1-2");
        assertThatThrownBy(() -> Samples.read(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 9)))
                .hasMessageContaining("truncated");
    }

    @Test
    void vertexAndFeatureFilesFollowTheSameRules(@TempDir Path folder) throws IOException {
        Path list = folder.resolve("list");
        ReadOptions.Builder withList = ReadOptions.builder().vertexFile(list);
        Files.writeString(list, "id\n1e+05\nNA\n3\n");
        assertThat(read("1 2", withList).vertices()).map(VertexId::toString).containsExactly("1", "2", "3", "100000");
        Files.writeString(list, "[{\"id\": \"c\"}, {\"id\": \"NA\"}]");
        assertThat(read("a b", withList).vertices()).map(VertexId::toString).containsExactly("NA", "a", "b", "c");
        Files.writeString(list, "#c\n");
        assertThat(read("#a #b", withList).vertexCount()).isEqualTo(3);
        Files.writeString(list, "shop:ID(Shop),name\n2,x\n");
        assertThat(read(":START_ID(Shop),:END_ID(Item)~1,2", withList).vertices())
                .map(VertexId::toString)
                .containsExactly("Item:2", "Shop:1", "Shop:2");

        Graph tags = read("#a #b", ReadOptions.builder());
        Files.writeString(list, ",id,x,y\n0,#a,1,2\n1,#b,3,oops\n");
        assertThat(GraphFiles.readFeatures(
                        tags, list, ReadOptions.builder().skipBadRows(true).build()))
                .isEqualTo(2);
        assertThat(tags.vertexCount()).isEqualTo(2);
    }

    private static List<List<Update>> updates(String text, ReadOptions.Builder options) {
        return Samples.drain(UpdateFiles.open(
                Samples.stream(text.replace('~', '\n')), "u", UpdateFiles.UNTIL_COMMIT, options.build()));
    }

    @Test
    void updatesFollowTheSameRules() {
        List<List<Update>> expected = updates("a 1 100000 3~d 1 2~commit~a 7~u 1 2 4~f 7 1 2", ReadOptions.builder());
        assertThat(updates("""
        {"op": "add", "from": 1, "to": 1e5, "length": 3}
        {"source": 1, "target": 2, "op": "delete"}
        {"op": "commit"}
        {"op": "a", "id": 7}
        {"op": "update", "source": 1, "target": 2, "weight": 4}
        {"op": "f", "vertex": 7, "features": [1, 2]}""", ReadOptions.builder())).isEqualTo(expected);
        List<String> notices = new ArrayList<>();
        assertThat(updates(
                        "a 1 1e+05 3~a 1 2 x~d 1 2~commit~a 7~u 1 2~u 1 2 4~f 7 1 2",
                        Samples.noticing(notices).skipBadRows(true)))
                .isEqualTo(expected);
        assertThat(notices).last().asString().contains("skipped 2 bad rows, the first at line 2");
        assertThatThrownBy(() -> updates("a 1 NA", ReadOptions.builder())).hasMessageContaining("--missing");
        assertThatThrownBy(() -> updates("op,from,to,cost,length~a,1,2,3,4", ReadOptions.builder()))
                .hasMessageContaining("--weight-column");
        assertThatThrownBy(() -> updates("op,from,to,cost,reverse_cost~a,1,2,3,4", ReadOptions.builder()))
                .hasMessageContaining("reverse cost");
    }

    /** Each pair of times is two days apart, or two years. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        time | 1700000000 | 1700172800 | DAYS |
        time | 1700000000000 | 1700172800000 | DAYS |
        time | 1700000000000000 | 1700172800000000 | DAYS |
        time | 1700000000000000000 | 1700172800000000000 | DAYS |
        time | 1999 | 2001 | YEARS |
        day | 3 | 5 | DAYS |
        time_ms | 0 | 172800000 | DAYS |
        date | 20240228 | 20240301 | DAYS |
        date | 30/01/2024 | 01/02/2024 | DAYS |
        date | 1/30/24 11:00 PM | 2/1/24 23:00 | DAYS |
        date | 01.02.2024 | 03.02.2024 | DAYS |
        date | Jan 30th, 2024 | 1-Feb-24 | DAYS |
        date | Tue, 30 Jan 2024 01:00:00 +0100 | Thu Feb 01 00:00:00 +0000 2024 | DAYS |
        date | 01/02/2024 | 3/2/2024 | DAYS | DD/MM/YYYY
        date | 02/01/2024 08h | 02/03/2024 08h | DAYS | %m/%d/%Y %Hh
        """)
    void aSpanMeansTheSameInEveryUnitOfTime(String column, String first, String last, ChronoUnit unit, String format) {
        ReadOptions.Builder options =
                format == null ? ReadOptions.builder() : ReadOptions.builder().timeFormat(format);
        String text = "from;to;" + column + "\nb;c;" + last + "\na;b;" + first + "\n";
        Timeline timeline = Timeline.read(Samples.stream(text), "t", options.build());

        assertThat(Samples.drain(timeline.byInterval(unit.getDuration())))
                .extracting(List::size)
                .containsExactly(1, 0, 1);
    }

    @Test
    void timesOfAnUnclearUnitNeedOne() {
        Timeline steps = Timeline.read(Samples.stream("from,to,time\n1,2,3\n2,3,9"), "t", ReadOptions.DEFAULT);
        assertThatThrownBy(() -> steps.window(Duration.ofDays(7)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--time-unit");
        assertThatThrownBy(() ->
                        Timeline.read(Samples.stream("1 2 1700000000\n2 3 1700000000000"), "t", ReadOptions.DEFAULT))
                .hasMessageContaining("--time-unit");
    }
}
