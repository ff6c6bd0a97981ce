package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layph.service.internal.live.ServiceLimits;

/** Who may use the service, and how much of it. */
class GuardsTest extends Services {
    @Test
    void aTokenGuardsEveryRouteButHealth() throws IOException {
        write("token", "s3cret\n");
        Client client = serve(SSSP + "--token-file @token");
        for (String path : List.of(
                "/metrics",
                "/openapi.json",
                "/queries",
                "/queries/sssp/values/1",
                "/queries/sssp/changes",
                "/health/",
                "/nowhere")) {
            client.get(path).refuses(401, "Bearer");
        }
        client.post("a 1 7", "Authorization", "Bearer s3cre").refuses(401, "Bearer");
        client.delete("/queries/sssp").refuses(401, "Bearer");
        client.post("a 1 7", "Authorization", "Bearer s3cret", "Origin", "null").refuses(403, "web pages");
        client.post("a 1 7", "Authorization", "bearer s3cret").is("{batch: 1}");
        assertThat(client.batch()).isOne();
    }

    @Test
    void aWebPageIsRefused() throws IOException {
        Client client = serve(SSSP);
        client.post("a 1 7", "Origin", "http://page.example").refuses(403, "web pages");
        client.post("a 1 7", "Origin", client.base().toString()).refuses(403, "web pages");
        client.get("/queries/sssp/route?from=1&to=2", "Sec-Fetch-Site", "cross-site")
                .refuses(403, "web pages");
        client.get("/queries", "Sec-Fetch-Site", "none").json();
        for (String host : List.of(
                "page.example", "localhost.page.example:80", "127.0.0.1.page.example", "LOCALHOST:1", "[::1]:1")) {
            try (Socket socket = client.open("GET /queries HTTP/1.1; Host: " + host)) {
                assertThat(Client.statusOn(socket)).as(host).isEqualTo(host.contains("page") ? 403 : 200);
            }
        }
        assertThat(client.batch()).isZero();
    }

    @Test
    void badOptionsAreRefusedBeforeAnythingIsWritten() throws IOException {
        write("token", " ");
        new Run(SSSP + "--host 0.0.0.0").fails(2, "needs --token-file");
        new Run(SSSP + "--token-file @token").fails(2, "a token is one line");
        new Run(SSSP + "--token-file @none").fails(2, "no such file");
        new Run("serve wcc @graph --state @state --port 70000").fails(2, "--port must be");
        new Run("serve wcc @graph").fails(2, "--state");
        int taken = serve("serve wcc @graph --state @other --port 0").base().getPort();
        new Run("serve wcc @graph --state @state --port " + taken).fails(1, "cannot listen on 127.0.0.1 port " + taken);
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void aLargeBodyIsRefusedWithOrWithoutItsLength() throws IOException {
        Client client = serve(SSSP);
        try (Socket socket = client.open("POST /updates HTTP/1.1; Host: localhost; Content-Length: 99999999999")) {
            assertThat(Client.statusOn(socket)).isEqualTo(413);
        }
        try (Socket socket = client.open("POST /queries HTTP/1.1; Host: localhost; Transfer-Encoding: chunked")) {
            int size = ServiceLimits.QUERY_BYTES + 1;
            socket.getOutputStream()
                    .write((Integer.toHexString(size) + "\r\n" + " ".repeat(size) + "\r\n0\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(Client.statusOn(socket)).isEqualTo(413);
        }
        client.post("a 1 7", "Idempotency-Key", "k".repeat(256)).refuses(400, "1 to 255");
        client.post("#" + " ".repeat(ServiceLimits.UPDATE_BYTES - 7) + "; a 1 7")
                .is("{batch: 1}");
    }

    @Test
    void tooManyOfAnythingGet429AndACutBodyIsNotApplied() throws IOException {
        Client client = serve(SSSP);
        List<Socket> sockets = new ArrayList<>();
        for (int i = 0; i < ServiceLimits.WAITING_CHANGE_REQUESTS; i++) {
            sockets.add(client.open("POST /updates HTTP/1.1; Host: localhost; Content-Length: 99; ; a 1 7"));
        }
        for (int i = 0; i < ServiceLimits.SUBSCRIBERS; i++) {
            sockets.add(client.open("GET /queries/sssp/changes HTTP/1.1; Host: localhost"));
        }
        until(() -> client.metric("layph_waiting_changes") + client.metric("layph_subscribers") == sockets.size());
        client.post("a 1 8").refuses(429, "32 changes waiting");
        client.get("/queries/sssp/changes").refuses(429, "32 subscribers");
        client.get("/queries/sssp/values/3").is("{batch: 0, value: 5}");
        for (Socket socket : sockets) {
            socket.close();
        }
        until(() -> client.metric("layph_waiting_changes") + client.metric("layph_subscribers") == 0);
        client.post("a 1 8").is("{batch: 1}");
        for (int i = 1; i < ServiceLimits.QUERIES; i++) {
            client.addQuery("{'name': 'q" + i + "', 'algorithm': 'wcc'}").json();
        }
        client.addQuery("{'algorithm': 'wcc'}").refuses(429, "64 queries");
    }

    @Test
    void aSubscriberThatDoesNotReadIsDroppedAndHoldsNoBatchUp() throws IOException {
        write(
                "graph",
                "1 2 1; "
                        + IntStream.range(3, 20_000)
                                .mapToObj(vertex -> "2 " + vertex + " 1")
                                .collect(Collectors.joining("; ")));
        Client client = serve(SSSP);
        try (Socket socket = client.open("GET /queries/sssp/changes HTTP/1.1; Host: localhost")) {
            assertThat(Client.statusOn(socket)).isEqualTo(200);
            for (int batch = 1; batch <= 100 && client.metric("layph_subscribers_dropped_total") == 0; batch++) {
                client.post("u 1 2 " + (batch + 1)).is("{batch: " + batch + "}");
            }
            assertThat(client.metric("layph_subscribers_dropped_total")).isOne();
            until(() -> client.metric("layph_subscribers") == 0);
        }
    }
}
