package org.layph.experiments.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that is deleted when it is closed, or else when the JVM ends. */
final class TemporaryFile implements AutoCloseable {
    private final Path path;

    TemporaryFile() {
        try {
            path = Files.createTempFile("layph-benchmark", ".txt");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        path.toFile().deleteOnExit();
    }

    Path path() {
        return path;
    }

    List<String> lines() {
        try {
            return Files.readAllLines(path);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
