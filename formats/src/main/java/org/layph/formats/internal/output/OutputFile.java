package org.layph.formats.internal.output;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.internal.text.Input;

/** A stream into a {@link FileReplacement}, which is also cleaned up if the JVM exits. Devices, pipes and open descriptors cannot
 * be replaced, and are written directly. A name that ends in {@code .gz} is compressed. Failures are
 * {@link UncheckedIOException}s with a one-line message. */
public final class OutputFile implements AutoCloseable {

    private final Path name;

    private final @Nullable FileReplacement replacement;
    private final Closeable file;
    private final OutputStream stream;
    private final Thread cleanup = new Thread(this::deleteTemporary);

    private OutputFile(Path name) throws IOException {
        this.name = name;
        Path destination = FileReplacement.followLinks(name);
        boolean special = FileReplacement.isDescriptor(destination)
                || (Files.exists(destination) && !Files.isRegularFile(destination) && !Files.isDirectory(destination));
        replacement = special ? null : FileReplacement.of(destination);
        OutputStream bytes = replacement == null
                ? new FileOutputStream(destination.toFile(), true)
                : Channels.newOutputStream(replacement.channel());
        file = replacement == null ? bytes : replacement;
        stream = name.toString().toLowerCase(Locale.ROOT).endsWith(".gz") ? new FastGzip(bytes) : bytes;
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
            if (replacement != null) {
                replacement.commit();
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
        if (replacement != null) {
            replacement.discard();
        }
    }

    /** An interrupt closes a channel, and then counts as the cancellation that it is. */
    public static UncheckedIOException cannotWrite(Path file, IOException failure) {
        Cancellation.check();
        return new UncheckedIOException(file + ": cannot write: " + Input.describe(failure), failure);
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream file) throws IOException {
            super(file, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
