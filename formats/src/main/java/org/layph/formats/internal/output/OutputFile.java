package org.layph.formats.internal.output;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.text.Input;

/**
 * A file that appears whole or not at all: bytes go to a hidden file beside it, which {@link #commit()} renames and
 * {@link #close()} otherwise deletes. Devices, pipes and open descriptors cannot be replaced, and are written directly.
 * A name that ends in {@code .gz} is compressed. Failures are {@link UncheckedIOException}s with a one-line message.
 */
public final class OutputFile implements AutoCloseable {
    private static final int MOST_LINKS = 40;

    private final Path name;
    private final Path destination;
    private final @Nullable Path temporary;
    private final FileOutputStream file;
    private final OutputStream stream;
    private final Thread cleanup = new Thread(this::deleteTemporary);

    private OutputFile(Path name) throws IOException {
        this.name = name;
        destination = followLinks(name.toAbsolutePath());
        if (Files.isDirectory(destination)) {
            throw new IOException("it is a folder");
        }
        boolean exists = Files.exists(destination);
        if (exists && !Files.isWritable(destination)) {
            throw new IOException("permission denied");
        }
        if (isDescriptor(destination) || (exists && !Files.isRegularFile(destination))) {
            temporary = null;
            file = new FileOutputStream(destination.toFile(), true);
        } else {
            temporary = Files.createFile(destination.resolveSibling(".layph-" + UUID.randomUUID() + ".part"));
            if (exists && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
            }
            file = new FileOutputStream(temporary.toFile());
        }
        stream = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz") ? new FastGzip(file) : file;
    }

    /** Opens the file now, so that a bad path fails before the work that fills it. */
    public static OutputFile create(Path file) {
        try {
            OutputFile output = new OutputFile(file);
            output.cleanUpOnExit(true);
            return output;
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Creates, fills and commits a file. */
    public static void write(Path file, Consumer<OutputStream> content) {
        try (OutputFile output = create(file)) {
            try {
                content.accept(output.stream());
            } catch (UncheckedIOException failure) {
                throw cannotWrite(file, requireNonNull(failure.getCause()));
            }
            output.commit();
        }
    }

    /** Unbuffered. Do not close it. */
    public OutputStream stream() {
        return stream;
    }

    /** Forces the bytes to the disk and puts the file in its place. */
    public void commit() {
        try {
            if (stream instanceof FastGzip gzip) {
                gzip.finish();
            }
            if (temporary != null) {
                file.getFD().sync();
            }
            stream.close();
            if (temporary != null) {
                Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw cannotWrite(name, failure);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            throw cannotWrite(name, failure);
        } finally {
            deleteTemporary();
            cleanUpOnExit(false);
        }
    }

    /** Returns false if the JVM is already shutting down, when hooks can no longer change. */
    private boolean cleanUpOnExit(boolean wanted) {
        try {
            if (wanted) {
                Runtime.getRuntime().addShutdownHook(cleanup);
                return true;
            }
            return Runtime.getRuntime().removeShutdownHook(cleanup);
        } catch (IllegalStateException shuttingDown) {
            return false;
        }
    }

    private void deleteTemporary() {
        if (temporary != null) {
            temporary.toFile().delete();
        }
    }

    private static Path followLinks(Path file) throws IOException {
        Path path = file;
        for (int links = 0; !isDescriptor(path) && Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("too many symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) {
        return path.normalize().toString().matches("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");
    }

    private static UncheckedIOException cannotWrite(Path file, IOException failure) {
        return new UncheckedIOException(file + ": cannot write: " + Input.describe(failure), failure);
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream file) throws IOException {
            super(file, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
