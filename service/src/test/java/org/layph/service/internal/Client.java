package org.layph.service.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.Stream;

/** A client of one service on loopback. */
record Client(URI base) {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    record Answer(int status, String body, HttpHeaders headers) {
        JsonObject json() {
            assertThat(status).as(body).isBetween(200, 299);
            return JsonParser.parseString(body).getAsJsonObject();
        }

        /** The expected JSON may have single quotes. */
        void is(String expected) {
            assertThat(json()).isEqualTo(JsonParser.parseString(expected));
        }

        void refuses(int expected, String cause) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(JsonParser.parseString(body)
                            .getAsJsonObject()
                            .get("error")
                            .getAsString())
                    .contains(cause);
        }
    }

    /** Reads the line that a service prints once it is ready. */
    static Client of(String line) {
        assertThat(line).matches("listening on http://127.0.0.1:\\d+");
        return new Client(URI.create(line.substring("listening on ".length())));
    }

    Answer get(String path, String... headers) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    Answer delete(String path) {
        return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
    }

    /** The lines are given with "; " between them. */
    Answer post(String lines, String... headers) {
        return send("POST", "/updates", HttpRequest.BodyPublishers.ofString(lines.replace("; ", "\n")), headers);
    }

    Answer addQuery(String json) {
        return send("POST", "/queries", HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')));
    }

    long batch() {
        return get("/health").json().get("batch").getAsLong();
    }

    double metric(String name) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpResponse<String> response = exchange(method, path, body, HttpResponse.BodyHandlers.ofString(), headers);
        return new Answer(response.statusCode(), response.body(), response.headers());
    }

    /** Returns once subscribed. The lines are those of the events, without comments and blank lines. */
    Iterator<String> subscribe(String path, String... headers) {
        HttpResponse<Stream<String>> response = exchange(
                "GET", path, HttpRequest.BodyPublishers.noBody(), HttpResponse.BodyHandlers.ofLines(), headers);
        assertThat(response.headers().firstValue("Content-Type")).contains("text/event-stream");
        return response.body()
                .filter(line -> !line.isEmpty() && !line.startsWith(":"))
                .iterator();
    }

    private <T> HttpResponse<T> exchange(
            String method,
            String path,
            HttpRequest.BodyPublisher body,
            HttpResponse.BodyHandler<T> handler,
            String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).method(method, body);
        try {
            return HTTP.send((headers.length == 0 ? request : request.headers(headers)).build(), handler);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    /** Sends a request's head as it stands, and leaves the connection open. */
    Socket open(String head) throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(base.getHost(), base.getPort()));
        socket.getOutputStream().write((head.replace("; ", "\r\n") + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    static int statusOn(Socket socket) throws IOException {
        return Integer.parseInt(
                new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), StandardCharsets.UTF_8)
                        .substring("HTTP/1.1 ".length()));
    }
}
