package org.layph.formats;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.layph.formats.internal.TextBatch;
import org.layph.formats.internal.UpdateReader;
import org.layph.formats.internal.output.OutputFile;
import org.layph.formats.internal.output.UpdateWriter;
import org.layph.formats.internal.text.Input;
import org.layph.graph.UpdateBatch;

/**
 * Reads and writes update files: lines of {@code a u v [w]}, {@code d u v [w]}, {@code u u v w}, {@code a v}, {@code d v},
 * {@code f v x1 x2 ...} and {@code commit}.
 */
public final class UpdateFiles {
    /** The batch size with which only {@code commit} and the end of the input end a batch. */
    public static final int UNTIL_COMMIT = Integer.MAX_VALUE;

    private UpdateFiles() {}

    /** Opens a file whose batches end at {@code commit} and at its end. */
    public static BatchSource open(Path file) {
        return open(file, UNTIL_COMMIT, ReadOptions.DEFAULT);
    }

    /**
     * Opens a file or a named pipe. A batch ends at {@code commit}, after {@code batchSize} updates, and at the end.
     *
     * @throws BadInputException if the file cannot be opened
     */
    public static BatchSource open(Path file, int batchSize, ReadOptions options) {
        requirePositive(batchSize);
        return PublicBatches.of(() -> new UpdateReader(Input.open(file), batchSize, options.settings()));
    }

    /** Reads a stream, which stays open, and which messages call by this name. Nothing is read before it is needed. */
    public static BatchSource open(InputStream stream, String name, int batchSize, ReadOptions options) {
        requirePositive(batchSize);
        return PublicBatches.of(() -> new UpdateReader(Input.of(stream, name), batchSize, options.settings()));
    }

    /**
     * As {@link #open(Path, int, ReadOptions)}, but on a named pipe a batch also ends {@code wait} after its first update
     * arrived. The batches of a regular file do not depend on time.
     *
     * @throws IllegalArgumentException unless the wait is positive
     */
    public static BatchSource open(Path file, int batchSize, Duration wait, ReadOptions options) {
        requirePositive(batchSize);
        requirePositive(wait);
        return PublicBatches.of(() -> new UpdateReader(Input.open(file), batchSize, wait, options.settings()));
    }

    /**
     * Reads a stream in which a batch also ends {@code wait} after its first update arrived. From the first call on, a
     * daemon thread reads ahead; once the source is closed, it ends when its current read returns. The stream stays open.
     *
     * @throws IllegalArgumentException unless the wait is positive
     */
    public static BatchSource open(InputStream stream, String name, int batchSize, Duration wait, ReadOptions options) {
        requirePositive(batchSize);
        requirePositive(wait);
        return PublicBatches.of(() -> new UpdateReader(Input.of(stream, name), batchSize, wait, options.settings()));
    }

    /**
     * Returns all updates of a text as exactly one batch, whatever {@code commit} lines it has.
     *
     * @throws BadInputException at a bad line
     */
    public static BatchSource ofText(String text, String name, ReadOptions options) {
        return PublicBatches.of(() -> new TextBatch(text, name, options.settings()));
    }

    /**
     * Writes all remaining batches, with {@code commit} between them. The file appears whole or not at all, and is
     * compressed if its name ends in {@code .gz}.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static void write(BatchSource batches, Path file) {
        OutputFile.write(file, stream -> write(batches, stream));
    }

    /** Writes all remaining batches, with {@code commit} between them, to a stream that stays open. */
    public static void write(BatchSource batches, OutputStream stream) {
        UpdateWriter writer = new UpdateWriter(stream);
        Optional<UpdateBatch> batch = batches.next();
        while (batch.isPresent()) {
            batch.get().updates().forEach(writer::write);
            boolean empty = batch.get().size() == 0;
            batch = batches.next();
            if (batch.isPresent() || empty) {
                writer.commit();
            }
        }
        writer.flush();
    }

    /** Writes one batch and {@code commit}, and flushes, so that a reader at the other end can answer it. */
    public static void write(UpdateBatch batch, OutputStream stream) {
        UpdateWriter writer = new UpdateWriter(stream);
        batch.updates().forEach(writer::write);
        writer.commit();
        writer.flush();
    }

    static int requirePositive(int batchSize) {
        if (batchSize < 1) {
            throw new IllegalArgumentException("the batch size must be at least 1, not " + batchSize);
        }
        return batchSize;
    }

    private static void requirePositive(Duration wait) {
        if (wait.isNegative() || wait.isZero()) {
            throw new IllegalArgumentException("the wait must be positive, not " + wait);
        }
    }
}
