package org.layph.submit.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.output.ColumnTitles;
import org.layph.formats.internal.output.ResultWriter;
import org.layph.graph.VertexId;

/**
 * Implements {@code --changes} on Spark. A file on the driver holds the last reported values in id order, and each
 * batch's result is merged with that file. The merge reads every value, but keeps none in memory or on an executor.
 */
final class SparkChanges implements AutoCloseable {
    private final Consumer<BiConsumer<VertexId, List<Cell>>> rows;
    private final double threshold;
    private final List<Cell> absent;
    private final BatchLog log;
    private final ResultWriter writer;
    private final Path reported;
    private final Path next;

    /** {@code rows} must pass the current result to a visitor, in the order of the ids. */
    SparkChanges(
            Consumer<BiConsumer<VertexId, List<Cell>>> rows,
            ColumnTitles titles,
            double threshold,
            Path file,
            BatchLog log) {
        this.rows = rows;
        this.threshold = threshold;
        this.log = log;
        absent = Collections.nCopies(titles.queries(), Cell.ABSENT);
        try {
            reported = Files.createTempDirectory("layph-changes").resolve("reported");
            next = reported.resolveSibling("next");
            try (RowFile.Writer first = new RowFile.Writer(reported)) {
                rows.accept(first::add);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        writer = ResultWriter.forFile(file, log.stream(), titles.ofChanges(query -> 1));
        flush();
    }

    void endBatch(long batch) {
        try {
            try (RowFile.Reader old = new RowFile.Reader(reported, absent.size());
                    RowFile.Writer kept = new RowFile.Writer(next)) {
                rows.accept((vertex, now) -> {
                    old.takeWhile(gone -> gone.compareTo(vertex) < 0, (gone, last) -> write(batch, gone, last, absent));
                    List<Cell> before = old.take(vertex).orElse(absent);
                    boolean changed = IntStream.range(0, now.size())
                            .anyMatch(query -> now.get(query).differsFrom(before.get(query), threshold));
                    if (changed) {
                        write(batch, vertex, before, now);
                    }
                    kept.add(vertex, changed ? now : before);
                });
                old.takeWhile(gone -> true, (gone, last) -> write(batch, gone, last, absent));
            }
            Files.move(next, reported, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        flush();
    }

    private void write(long batch, VertexId vertex, List<Cell> before, List<Cell> now) {
        writer.integer(batch).id(vertex);
        for (int query = 0; query < now.size(); query++) {
            before.get(query).writeTo(writer);
            now.get(query).writeTo(writer);
        }
        writer.endRow();
    }

    private void flush() {
        writer.flush();
        log.endBatch();
    }

    @Override
    public void close() {
        try {
            for (Path file : List.of(reported, next, requireNonNull(reported.getParent()))) {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
