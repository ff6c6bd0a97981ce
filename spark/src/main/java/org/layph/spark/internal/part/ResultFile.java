package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.function.IntToDoubleFunction;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.spark.internal.transport.IdStreams;
import org.layph.spark.internal.transport.Storage;

/**
 * A file of values in id order, in the checkpoint folder. Later batches do not change it.
 *
 * @param named whether any id is a name rather than a number
 */
public record ResultFile(String name, int rows, int columns, boolean named) implements Serializable {
    /** Writes a row for each of the vertices, and sorts the given array by id to do so. */
    public static ResultFile write(
            Storage storage, String folder, VertexTable table, int[] vertices, List<IntToDoubleFunction> columns) {
        IntArrays.mergeSort(vertices, table::compare);
        String name = folder + "/" + UUID.randomUUID();
        storage.write(name, out -> {
            for (int vertex : vertices) {
                IdStreams.write(out, table.id(vertex));
                for (IntToDoubleFunction column : columns) {
                    out.writeDouble(column.applyAsDouble(vertex));
                }
            }
        });
        boolean named = vertices.length > 0 && table.name(vertices[vertices.length - 1]) != null;
        return new ResultFile(name, vertices.length, columns.size(), named);
    }

    /** Reads a file row by row. */
    public static final class Cursor implements AutoCloseable {
        private final ResultFile file;
        private final Storage storage;
        private final DataInputStream in;
        private final double[] values;
        private VertexId id = VertexId.of(0);
        private int left;

        public Cursor(ResultFile file, Storage storage) {
            this.file = file;
            this.storage = storage;
            values = new double[file.columns];
            left = file.rows;
            in = storage.open(file.name);
        }

        /** Moves to the next row; false at the end. */
        public boolean next() {
            if (left == 0) {
                return false;
            }
            try {
                id = IdStreams.read(in);
                for (int column = 0; column < values.length; column++) {
                    values[column] = in.readDouble();
                }
            } catch (IOException failure) {
                throw storage.failure("read", file.name, failure);
            }
            left--;
            return true;
        }

        public VertexId id() {
            return id;
        }

        /** Returns the values of the current row, in an array that the next row overwrites. */
        public double[] values() {
            return values;
        }

        @Override
        public void close() {
            try {
                in.close();
            } catch (IOException failure) {
                throw storage.failure("close", file.name, failure);
            }
        }
    }
}
