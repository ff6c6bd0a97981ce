package org.layph.experiments.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code layph serve} in a JVM of its own, on a new state folder, with this JVM as its client. */
final class ServiceProcess implements AutoCloseable {
    private static final String READY = "listening on ";

    private final TemporaryFolder folder = new TemporaryFolder();
    private final TemporaryFile errors = new TemporaryFile();
    private final Process process;
    private final String url;

    /** Returns once the service is ready. It verifies its result when it is stopped. */
    ServiceProcess(Launcher launcher, List<String> algorithmAndGraph) throws IOException {
        List<String> words = Stream.of(
                        List.of("serve"),
                        algorithmAndGraph,
                        List.of("--state", folder.path().toString(), "--port", "0", "--verify"))
                .flatMap(List::stream)
                .toList();
        process = launcher.command(words, List.of())
                .redirectError(errors.path().toFile())
                .start();
        String line = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (line == null || !line.startsWith(READY)) {
            String said = String.join("; ", errors.lines());
            close();
            throw new IllegalStateException("the service did not start: " + said);
        }
        url = line.substring(READY.length());
    }

    String get(String path) {
        return exchange(path, null);
    }

    void post(byte[] updates) {
        exchange("/updates", updates);
    }

    /** This client keeps its connections, and unlike the newer one needs no threads that would compete with the service. */
    private String exchange(String path, byte @Nullable [] body) {
        try {
            URLConnection connection = URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY);
            if (body != null) {
                connection.setDoOutput(true);
                connection.getOutputStream().write(body);
            }
            try (InputStream answer = connection.getInputStream()) {
                return new String(answer.readAllBytes(), StandardCharsets.UTF_8);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    double metric(String name) {
        return get("/metrics")
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    /** The process's resident memory, which only Linux tells this way. */
    long residentBytes() throws IOException {
        return 1024
                * Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                        .filter(line -> line.startsWith("VmRSS:"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .findFirst()
                        .orElseThrow();
    }

    long folderBytes() {
        return folder.files().mapToLong(File::length).sum();
    }

    /** Stops the service as a supervisor would, and throws unless its result is right. */
    void verify() {
        process.toHandle().destroy();
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("status " + process.exitValue() + ": " + String.join("; ", errors.lines()));
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        errors.close();
        folder.close();
    }
}
