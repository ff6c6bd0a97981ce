package org.layph.experiments.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layph.formats.GraphFiles;
import org.layph.graph.Graph;

/** Runs the scripts against a server of its own on the loopback interface, which serves a small real graph. */
@DisabledOnOs(OS.WINDOWS)
class WebGraphScriptTest {
    private static final String NAME = "wb-cs.stanford";
    private static final Path DATA = Path.of(System.getProperty("layph.data"), "formats");

    @TempDir
    Path folder;

    private final Map<String, byte[]> files = new HashMap<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private volatile boolean breaksOff;
    private volatile boolean resumes = true;
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void publishAs(String name) throws IOException, NoSuchAlgorithmException {
        assumeTrue(Files.isDirectory(DATA), "the real graphs are absent");
        StringBuilder sums = new StringBuilder();
        for (String ending : List.of(".graph", ".properties")) {
            byte[] content = Files.readAllBytes(DATA.resolve(NAME + ending));
            files.put(name + ending, content);
            sums.append(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("MD5").digest(content)) + "  " + name + ending + "\n");
        }
        files.put(name + ".md5sums", sums.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void answer(HttpExchange exchange) throws IOException {
        String name = exchange.getRequestURI().getPath().substring(1);
        String range = exchange.getRequestHeaders().getFirst("Range");
        requests.add(range == null ? name : name + " " + range);
        byte[] content = files.get(name);
        int start = range == null || !resumes ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        if (start > 0) {
            exchange.getResponseHeaders()
                    .set("Content-Range", "bytes " + start + "-" + (content.length - 1) + "/" + content.length);
        }
        exchange.sendResponseHeaders(start > 0 ? 206 : 200, content.length - start);
        boolean cut = breaksOff && name.endsWith(".graph");
        exchange.getResponseBody().write(content, start, cut ? 1000 : content.length - start);
        exchange.getResponseBody().flush();
        exchange.close();
    }

    private String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private Run script(String name, String... arguments) throws IOException, InterruptedException {
        Path layph = Files.writeString(
                folder.resolve("layph"),
                "#!/bin/sh\nexec \"$JAVA\" $JAVA_OPTS -XX:TieredStopAtLevel=1 org.layph.cli.internal.Main \"$@\"\n");
        assertThat(layph.toFile().setExecutable(true)).isTrue();
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(
                0,
                Path.of(System.getProperty("layph.root"), "experiments", name).toString());
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("LAYPH", layph.toString());
        builder.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("no_proxy", "127.0.0.1");
        Process process = builder.start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), "", said);
    }

    private Run fetch() throws IOException, InterruptedException {
        return script("web-graph", NAME, "--from", address(), "--fetch-only");
    }

    private Path cached() {
        return folder.resolve("layph-graphs").resolve(NAME + ".graph");
    }

    @Test
    void aBrokenDownloadGoesOnAndThenThePapersSettingsRun() throws Exception {
        publishAs(NAME);
        breaksOff = true;
        assertThat(fetch().status()).isOne();
        assertThat(cached()).doesNotExist();

        breaksOff = false;
        requests.clear();
        script(
                        "web-graph",
                        NAME,
                        "phases",
                        "--from",
                        address(),
                        "--memory",
                        "1",
                        "--",
                        "--batches",
                        "2",
                        "--stop-after",
                        "0")
                .succeeded();
        assertThat(requests).containsExactly(NAME + ".graph bytes=1000-");
        assertThat(folder.resolve(NAME + "-report/report.html"))
                .content()
                .contains("9,914 vertices", "of 10,000 updates");
    }

    @Test
    void aServerThatCannotResumeIsAskedForTheWholeFile() throws Exception {
        publishAs(NAME);
        breaksOff = true;
        fetch();
        breaksOff = false;
        resumes = false;
        fetch().succeeded();
        assertThat(cached()).hasSameBinaryContentAs(DATA.resolve(NAME + ".graph"));
    }

    @Test
    void aDamagedDownloadOrLocalCopyIsRefused() throws Exception {
        publishAs(NAME);
        byte[] graph = files.get(NAME + ".graph");
        graph[500] ^= 1;
        assertThat(fetch().err()).contains("wrong checksum");
        assertThat(cached()).doesNotExist();

        Files.write(cached(), graph);
        assertThat(script("web-graph", NAME, "--from", "layph-graphs", "--fetch-only")
                        .err())
                .contains("does not have the checksum");
        graph[500] ^= 1;
        Files.write(cached(), graph);
        script("web-graph", NAME, "--from", "layph-graphs", "--fetch-only").succeeded();
    }

    @Test
    void tooLittleMemoryIsFoundBeforeTheLargeDownload() throws Exception {
        publishAs(NAME);
        Run run = script("web-graph", NAME, "--from", address(), "--memory", "0.1");
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("36854 edges need a heap of about");
        assertThat(requests).doesNotContain(NAME + ".graph");
    }

    @ParameterizedTest
    @ValueSource(strings = {"uk-2005", "it-2004", "sk-2005"})
    void anotherGraphUnderThePapersNameIsRefused(String name) throws Exception {
        publishAs(name);
        assertThat(script(name, "--from", address()).err()).contains("is not of " + name);
    }

    @Test
    void uk2005AsksForAtMost56Gigabytes() throws Exception {
        String said = script("uk-2005", "--scale", "1", "--memory", "1").err();
        assertThat(Double.parseDouble(said.replaceAll("(?s).*a heap of about (\\S+) GB.*", "$1")))
                .isBetween(40.0, 56.0);
    }

    @Test
    void aStandInIsLabelledAsGenerated() throws Exception {
        script(
                        "uk-2005",
                        "phases",
                        "--scale",
                        "0.00003",
                        "--memory",
                        "1",
                        "--output",
                        "out",
                        "--",
                        "--batch-size",
                        "10",
                        "--stop-after",
                        "0")
                .succeeded();
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("<h1>Layph experiments on generated-stand-in-for-uk-2005");
        Graph graph =
                GraphFiles.read(folder.resolve("layph-graphs/generated-stand-in-for-uk-2005-at-scale-0.00003.txt"));
        assertThat((double) graph.edgeCount() / graph.vertexCount()).isBetween(22.0, 25.0);
    }
}
