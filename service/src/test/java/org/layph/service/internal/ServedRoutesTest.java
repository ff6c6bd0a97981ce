package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each route answers as the manual says. */
class ServedRoutesTest extends Services {
    @Test
    void valuesFollowTheBatches() {
        Client client = serve(SSSP);
        client.get("/queries/sssp/values/3").is("{batch: 0, value: 5}");
        client.post("d 2 3; commit; a 3 5 2.5").is("{batch: 1}");
        client.get("/queries/sssp/values/5").is("{batch: 1, value: 11.5}");
        client.get("/queries/sssp/values/4").is("{batch: 1, value: 'Infinity'}");
        client.get("/queries/sssp/top?n=2").is("{batch: 1, top: [{vertex: 1, value: 0}, {vertex: 2, value: 4}]}");
        client.get("/queries/sssp/paths/5").is("{batch: 1, value: 11.5, path: [1, 3, 5]}");
        client.get("/queries/sssp/route?from=4&to=5").is("{batch: 1, value: 13.5, path: [4, 1, 3, 5]}");
        client.post("{\"op\": \"add\", \"source\": 4, \"target\": 3}").is("{batch: 2}");
        client.get("/queries/sssp/route?from=4&to=5").is("{batch: 2, value: 3.5, path: [4, 3, 5]}");
        client.get("/queries/sssp/route?from=5&to=4").is("{batch: 2, value: 'Infinity', path: []}");
        assertThat(client.get("/queries/sssp/values").headers().firstValue("Layph-Batch"))
                .contains("2");
        assertThat(client.get("/queries/sssp/values?format=csv").body().lines()).startsWith("vertex,value", "1,0");
        client.get("/health").is("{status: 'ready', batch: 2}");
    }

    @Test
    void aBadRequestSaysWhyAndChangesNothing() {
        Client client = serve(SSSP + "--skip-bad-rows --strict");
        assertThat(client.post("a 1 7 1; # note; a 1 8 heavy").body())
                .contains("\"line\":3", "\"cause\":", "heavy")
                .doesNotContain("--skip-bad-rows");
        client.post("a 1 7 1; a 1 8 -1").refuses(400, "the body:2: cannot add edge 1 -> 8");
        client.post("a 1 7 1; d 8 9").refuses(400, "the body:2: cannot remove");
        client.post("").refuses(400, "no update lines");
        client.send(
                        "POST",
                        "/updates",
                        HttpRequest.BodyPublishers.ofByteArray(
                                "a 1 7\na 1 Z\u00fcrich".getBytes(StandardCharsets.ISO_8859_1)))
                .refuses(400, "the body:2: the text is not UTF-8");
        client.post("a 1 7", "Content-Encoding", "gzip").refuses(415, "compressed");
        client.get("/queries/sssp/values/7").refuses(404, "no vertex 7");
        client.get("/queries/ssp/values/1").refuses(404, "did you mean 'sssp'");
        client.get("/queries/sssp/route?from=1&to=7").refuses(404, "7");
        client.get("/queries/sssp/route?from=1").refuses(400, "to=VERTEX");
        client.get("/queries/sssp/top?n=-1").refuses(400, "whole number");
        client.get("/queries/sssp/top?n=10001").refuses(413, "at most 10000");
        client.get("/queries/sssp/values?format=xml").refuses(400, "tsv or csv");
        client.get("/queries/sssp/changes?threshold=2").refuses(400, "below 1");
        client.get("/queries/sssp/values/").refuses(404, "no such route");
        assertThat(client.get("/updates").status()).isEqualTo(405);
        client.post("commit").is("{batch: 1}");
    }

    @Test
    void namesStayText() {
        Client client = serve(SSSP);
        for (String name : List.of(
                "a/b",
                "100%",
                "a+b c",
                "Z\u00fcrich",
                "back\\slash",
                "007",
                "9007199254740993",
                "x;y?z#",
                "<i>",
                "a/../b")) {
            client.post("{\"op\": \"add\", \"source\": 1, \"target\": " + new JsonPrimitive(name) + "}")
                    .json();
            String encoded = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
            assertThat(client.get("/queries/sssp/paths/" + encoded)
                            .json()
                            .getAsJsonArray("path")
                            .get(1))
                    .isEqualTo(new JsonPrimitive(name));
            assertThat(client.get("/queries/sssp/route?from=1&to=" + encoded)
                            .json()
                            .get("value")
                            .getAsInt())
                    .isOne();
        }
    }

    @Test
    void addedQueriesGiveWhatRunGives() throws IOException {
        write("seeds", "1 2; 4 1");
        write("updates", "a 3 home 2; a far away 1; d 1 3");
        Client client = serve(SSSP + "--tolerance 1e-12");
        Map<String, String> flags = new LinkedHashMap<>();
        flags.put("'algorithm': 'wcc'", "wcc");
        flags.put("'algorithm': 'cdlp', 'rounds': 2", "cdlp --rounds 2");
        flags.put(
                "'algorithm': 'sssp', 'source': [2, '4'], 'nearest': true, 'parents': true",
                "sssp --source 2,4 --nearest --parents");
        flags.put("'algorithm': 'bfs', 'source': 3, 'reverse': true, 'nearest': false", "bfs --source 3 --reverse");
        flags.put("'algorithm': 'ppr', 'seeds': {'1': 2, '4': 1}, 'damping': 0.5", "ppr --seeds @seeds --damping 0.5");
        flags.put("'algorithm': 'katz', 'alpha': 'auto'", "katz --alpha auto");
        List<String> definitions = List.copyOf(flags.keySet());
        definitions.forEach(
                json -> assertThat(client.addQuery("{'name': 'q" + definitions.indexOf(json) + "', " + json + "}")
                                .status())
                        .as(json)
                        .isEqualTo(201));
        client.post(read("updates")).json();
        flags.forEach((json, words) -> assertThat(
                        rounded(client.get("/queries/q" + definitions.indexOf(json) + "/values")
                                .body()))
                .as(json)
                .isEqualTo(rounded(output("run " + words + " @graph --updates @updates --tolerance 1e-12"))));
        client.get("/queries/q0/values/far").is("{batch: 1, value: 'away'}");
        client.get("/queries/q2/values/1").is("{batch: 1, value: 2, source: 4, parent: 4}");
        client.get("/queries/q4/paths/1").refuses(400, "no paths");
        client.get("/queries/q4/route?from=1&to=2").refuses(400, "no routes");
        client.get("/queries/q3/route?from=4&to=3").is("{batch: 1, value: 3, path: [4, 1, 2, 3]}");
    }

    private static String rounded(String rows) {
        return Pattern.compile("\\d\\.\\d+")
                .matcher(rows)
                .replaceAll(number -> String.format(Locale.ROOT, "%.8f", Double.parseDouble(number.group())));
    }

    @Test
    void aBadQueryIsRefusedAndNoFileIsRead() {
        Client client = serve(SSSP);
        Map.ofEntries(
                        Map.entry("{'algorithm': 'Own.java'}", "built-in algorithm"),
                        Map.entry("{'algorithm': '@graph'}", "built-in algorithm"),
                        Map.entry("{'algorithm': 'gcn'}", "needs files"),
                        Map.entry("{'algorithm': 'gcn', 'features': 'graph'}", "unknown key"),
                        Map.entry("{'algorithm': 'ppr', 'seeds': 'graph'}", "give each vertex a number"),
                        Map.entry("{'algorithm': 'pagerenk'}", "did you mean 'pagerank'"),
                        Map.entry("{'algorithm': 'bfs'}", "needs \"source\""),
                        Map.entry("{'algorithm': 'bfs', 'source': [1, 2]}", "several with \"nearest\""),
                        Map.entry("{'algorithm': 'wcc', 'source': 1}", "does not use \"source\""),
                        Map.entry("{'algorithm': 'pagerank', 'damping': 'much'}", "\"damping\" cannot be 'much'"),
                        Map.entry("{'algorithm': 'pagerank', 'damping': 2}", "damping"),
                        Map.entry("{'algorithm': 'pagerank', 'weighted': 1}", "true or false"),
                        Map.entry("{'algorithm': 'pagerank', 'parents': true}", "does not use \"parents\""),
                        Map.entry("{'algorithm': 'wcc', 'name': 'a/b'}", "\"name\" must"),
                        Map.entry("{'algorithm': 'wcc', 'algorithm': 'wcc'}", "stands twice"),
                        Map.entry("{'algorithm': 'viterbi', 'source': 1, 'probabilities': true}", "needs every weight"),
                        Map.entry("{'algorithm': 'wcc'} {}", "one JSON object"),
                        Map.entry("[]", "one JSON object"),
                        Map.entry("", "one JSON object"),
                        Map.entry("{}", "needs \"algorithm\""))
                .forEach((json, cause) -> client.addQuery(json).refuses(400, cause));
        client.addQuery("{'algorithm': 'sssp', 'source': 2}").refuses(409, "already a query 'sssp'");
        client.addQuery("{'algorithm': 'cdlp', 'rounds': 1001}").refuses(413, "at most 1000");
        client.get("/queries")
                .is("{batch: 0, queries: [{name: 'sssp', algorithm: 'sssp', source: 1, policy: 'MP', mode: 'flat'}]}");
        assertThat(client.addQuery("{'algorithm': 'bfs', 'source': 'typo'}").body())
                .contains("\"absentSources\":[\"typo\"]");
    }

    @Test
    void aQueryFailsAlone() {
        Client client = serve(SSSP);
        client.addQuery("{'algorithm': 'katz', 'alpha': 0.4}").json();
        Iterator<String> events = client.subscribe("/queries/katz/changes");
        client.post("a 1 1; ".repeat(9)).is("{batch: 1}");
        client.get("/queries/katz/values/1").refuses(409, "katz");
        assertThat(client.get("/queries/katz").json().has("failure")).isTrue();
        assertThat(events.next()).isEqualTo("event: end");
        client.get("/queries/sssp/values/3").is("{batch: 1, value: 5}");
        assertThat(client.delete("/queries/katz").status()).isEqualTo(204);
        client.addQuery("{'algorithm': 'katz', 'alpha': 0.4}").refuses(400, "katz");
    }

    @Test
    void subscribersGetOneEventForEachBatch() {
        Client client = serve(SSSP);
        client.addQuery("{'algorithm': 'wcc'}").json();
        Iterator<String> distances = client.subscribe("/queries/sssp/changes");
        Iterator<String> coarse = client.subscribe("/queries/sssp/changes?threshold=0.5");
        Iterator<String> components = client.subscribe("/queries/wcc/changes");
        client.post("u 2 3 2; a x y; d 4");
        client.post("commit");
        Iterator<String> late = client.subscribe("/queries/sssp/changes", "Last-Event-ID", "1");
        client.delete("/queries/sssp");
        client.get("/queries/sssp/changes").refuses(404, "no query");
        assertThat(rest(distances))
                .containsExactly(
                        "id: 1",
                        "data: {'batch':1,'changes':[{'vertex':3,'old':5,'new':6},{'vertex':4,'old':'Infinity','new':null},{'vertex':'x','old':null,'new':'Infinity'},{'vertex':'y','old':null,'new':'Infinity'}]}",
                        "id: 2",
                        "data: {'batch':2,'changes':[]}",
                        "event: end",
                        "data: 'the query is closed'");
        assertThat(rest(coarse).get(1)).contains("'vertex':4").doesNotContain("'vertex':3");
        assertThat(rest(late)).startsWith("event: gap", "data: {'batch':2}");
        assertThat(components.next() + components.next()).contains("{\"vertex\":\"y\",\"old\":null,\"new\":\"x\"}");
    }

    private static List<String> rest(Iterator<String> lines) {
        List<String> all = new ArrayList<>();
        lines.forEachRemaining(line -> all.add(line.replace('"', '\'')));
        return all;
    }

    @Test
    void everyReadIsOfTheBatchThatItNames() {
        Client client = serve(SSSP);
        CompletableFuture<?> posting = CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 150)
                .forEach(batch -> client.post("u 1 2 " + (4 + batch) + "; u 1 3 " + (5 + batch))));
        do {
            JsonObject answer = client.get("/queries/sssp/values/3").json();
            assertThat(answer.get("value").getAsLong())
                    .isEqualTo(5 + answer.get("batch").getAsLong());
            Client.Answer all = client.get("/queries/sssp/values");
            long batch = all.headers().firstValueAsLong("Layph-Batch").orElseThrow();
            assertThat(all.body()).contains("2\t" + (4 + batch) + "\n3\t" + (5 + batch) + "\n");
        } while (!posting.isDone());
        posting.join();
    }

    @Test
    void metricsTellOfBatchesLayersAndTheJournal() {
        output("generate graph --vertices 2000 --output @graph");
        Client client = serve(SSSP + "--mode layered");
        double edges = client.metric("layph_graph_edges");
        client.post("a 1 new; d gone too");
        client.post("a 2 new");
        Map.of(
                        "layph_batch_seconds_count",
                        2.0,
                        "layph_updates_total",
                        3.0,
                        "layph_updates_absent_total",
                        1.0,
                        "layph_mode{mode=\"layered\"}",
                        1.0,
                        "layph_mode{mode=\"flat\"}",
                        0.0,
                        "layph_graph_vertices",
                        2001.0,
                        "layph_graph_edges",
                        edges + 2,
                        "layph_journal_lag_batches",
                        2.0,
                        "layph_phase_seconds_count{phase=\"assign\"}",
                        2.0)
                .forEach((name, value) ->
                        assertThat(client.metric(name)).as(name).isEqualTo(value));
        assertThat(client.metric("layph_upper_layer_vertices")).isBetween(1.0, 1000.0);
        assertThat(client.get("/metrics").body())
                .contains(
                        "layph_request_seconds_count{route=\"POST /updates\",status=\"200\"}",
                        "layph_batch_seconds_bucket");
    }

    @Test
    void theDescriptionAndTheManualNameEveryRouteAndMetric() throws IOException {
        Client client = serve(SSSP);
        String manual = Files.readString(Path.of(System.getProperty("layph.root"), "docs/service.md"));
        JsonObject paths = client.get("/openapi.json").json().getAsJsonObject("paths");
        assertThat(paths.size()).isEqualTo(12);
        for (String path : paths.keySet()) {
            assertThat(manual).contains(path.replace("{name}", "NAME").replace("{vertex}", "VERTEX"));
            assertThat(client.send("PUT", path.replaceAll("[{}]", ""), HttpRequest.BodyPublishers.noBody())
                            .status())
                    .as(path)
                    .isEqualTo(405);
        }
        assertThat(manual)
                .contains(client.get("/metrics")
                        .body()
                        .lines()
                        .filter(line -> line.startsWith("# TYPE layph"))
                        .map(line -> line.split(" ")[2].replaceFirst("_max$", ""))
                        .toList());
    }
}
