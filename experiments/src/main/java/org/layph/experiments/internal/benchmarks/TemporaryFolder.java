package org.layph.experiments.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A folder without subfolders, which is deleted when it is closed. */
final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    TemporaryFolder() {
        try {
            path = Files.createTempDirectory("layph-benchmark");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Path path() {
        return path;
    }

    Stream<File> files() {
        return Stream.ofNullable(path.toFile().listFiles()).flatMap(Arrays::stream);
    }

    @Override
    public void close() {
        files().forEach(File::delete);
        path.toFile().delete();
    }
}
