package org.layph.submit.internal;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.IdStreams;

/** A local file of vertices with their values, in the order of the ids. */
final class Told {
    private Told() {}

    static final class Writer implements AutoCloseable {
        private final DataOutputStream out;

        Writer(Path file) throws IOException {
            out = new DataOutputStream(new FastBufferedOutputStream(Files.newOutputStream(file)));
        }

        void add(VertexId vertex, double[] values) {
            try {
                out.writeBoolean(true);
                IdStreams.write(out, vertex);
                for (double value : values) {
                    out.writeDouble(value);
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void close() throws IOException {
            try (out) {
                out.writeBoolean(false);
            }
        }
    }

    static final class Reader implements AutoCloseable {
        private final DataInputStream in;
        private final int columns;
        private @Nullable VertexId next;

        Reader(Path file, int columns) throws IOException {
            in = new DataInputStream(new FastBufferedInputStream(Files.newInputStream(file)));
            this.columns = columns;
            next = in.readBoolean() ? IdStreams.read(in) : null;
        }

        /** Hands over rows for as long as their vertices pass the test. */
        void takeWhile(Predicate<VertexId> test, BiConsumer<VertexId, double[]> visitor) {
            for (VertexId vertex = next; vertex != null && test.test(vertex); vertex = next) {
                visitor.accept(vertex, takeValues());
            }
        }

        /** The next row's values, if it is this vertex's. */
        Optional<double[]> take(VertexId vertex) {
            return vertex.equals(next) ? Optional.of(takeValues()) : Optional.empty();
        }

        private double[] takeValues() {
            double[] values = new double[columns];
            try {
                for (int column = 0; column < columns; column++) {
                    values[column] = in.readDouble();
                }
                next = in.readBoolean() ? IdStreams.read(in) : null;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return values;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
