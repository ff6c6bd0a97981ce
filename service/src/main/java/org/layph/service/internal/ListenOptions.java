package org.layph.service.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.internal.text.Input;
import org.layph.service.internal.http.AccessPolicy;
import org.layph.service.internal.http.HttpFront;
import picocli.CommandLine.Option;

/** Where the service listens, and for whom. */
final class ListenOptions {
    private static final int HIGHEST_PORT = 65_535;
    private static final int LONGEST_TOKEN = 1024;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, a free one.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1. Any but a loopback address needs --token-file.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A secret that every route but /health then needs, as 'Authorization: Bearer TOKEN'.")
    private @Nullable Path tokenFile;

    HttpFront listen(Terminal terminal) {
        UsageException.require(
                port >= 0 && port <= HIGHEST_PORT, "--port must be between 0 and " + HIGHEST_PORT + ", not " + port);
        Optional<String> token = Optional.ofNullable(tokenFile).map(ListenOptions::readToken);
        InetAddress address = address();
        UsageException.require(
                address.isLoopbackAddress() || token.isPresent(),
                "--host " + host + " lets other machines in, so it needs --token-file FILE");
        return new HttpFront(address, port, new AccessPolicy(host, token), terminal);
    }

    String url(HttpFront front) {
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + front.port();
    }

    private InetAddress address() {
        UsageException.require(!host.isBlank(), "--host needs an address");
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException unknown) {
            throw new UsageException("--host: unknown address '" + host + "'", unknown);
        }
    }

    private static String readToken(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = stream.readNBytes(2 * LONGEST_TOKEN);
            String token = new String(bytes, StandardCharsets.UTF_8)
                    .replaceFirst("^\uFEFF", "")
                    .strip();
            UsageException.require(
                    token.matches("[!-~]+") && token.length() <= LONGEST_TOKEN,
                    file + ": a token is one line of 1 to " + LONGEST_TOKEN
                            + " visible ASCII characters, without spaces");
            return token;
        } catch (IOException failure) {
            throw new UsageException(file + ": " + Input.describe(failure), failure);
        }
    }
}
