package org.layph.submit.internal;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.IdStreams;

/** A local file of vertices with their cells, in the order of the ids. */
final class RowFile {
    private RowFile() {}

    /** Appends rows. */
    static final class Writer implements AutoCloseable {
        private final DataOutputStream out;

        Writer(Path file) throws IOException {
            out = new DataOutputStream(new FastBufferedOutputStream(Files.newOutputStream(file)));
        }

        void add(VertexId vertex, List<Cell> cells) {
            try {
                writeId(Optional.of(vertex));
                for (Cell cell : cells) {
                    out.writeDouble(cell.value());
                    writeId(cell.label());
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        private void writeId(Optional<VertexId> id) throws IOException {
            out.writeBoolean(id.isPresent());
            if (id.isPresent()) {
                IdStreams.write(out, id.get());
            }
        }

        @Override
        public void close() throws IOException {
            try (out) {
                writeId(Optional.empty());
            }
        }
    }

    /** Reads the rows in order. */
    static final class Reader implements AutoCloseable {
        private final DataInputStream in;
        private final int columns;
        private Optional<VertexId> next;

        Reader(Path file, int columns) throws IOException {
            in = new DataInputStream(new FastBufferedInputStream(Files.newInputStream(file)));
            this.columns = columns;
            next = readId();
        }

        /** Passes rows to the visitor until a row's vertex fails the test. */
        void takeWhile(Predicate<VertexId> test, BiConsumer<VertexId, List<Cell>> visitor) {
            while (next.filter(test).isPresent()) {
                visitor.accept(next.orElseThrow(), takeCells());
            }
        }

        /** Consumes the next row and returns its cells, if the row belongs to this vertex. */
        Optional<List<Cell>> take(VertexId vertex) {
            return next.filter(vertex::equals).map(same -> takeCells());
        }

        private List<Cell> takeCells() {
            List<Cell> cells = new ArrayList<>(columns);
            try {
                while (cells.size() < columns) {
                    cells.add(new Cell(in.readDouble(), readId()));
                }
                next = readId();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return cells;
        }

        private Optional<VertexId> readId() throws IOException {
            return in.readBoolean() ? Optional.of(IdStreams.read(in)) : Optional.empty();
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
