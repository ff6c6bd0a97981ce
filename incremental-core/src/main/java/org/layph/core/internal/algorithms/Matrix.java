package org.layph.core.internal.algorithms;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable weight matrix M, which is applied to a row vector v as v * M.
 *
 * @param entries the numbers in row-major order, which the caller must not change
 */
@SuppressWarnings("ArrayRecordComponent")
public record Matrix(int rows, int columns, double[] entries) implements Serializable {
    public Matrix {
        if (rows < 1 || columns < 1 || entries.length != (long) rows * columns) {
            throw new IllegalArgumentException(
                    "a weight matrix needs at least one row and one column, and a number for each cell");
        }
        for (double entry : entries) {
            if (!Double.isFinite(entry)) {
                throw new IllegalArgumentException("a weight matrix must hold finite numbers, not " + entry);
            }
        }
        entries = entries.clone();
    }

    public static Matrix of(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns) {
                throw new IllegalArgumentException("row " + (row + 1) + " of a weight matrix has " + rows[row].length
                        + " numbers, but row 1 has " + columns);
            }
        }
        return new Matrix(
                rows.length,
                columns,
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    /** Returns a matrix with Glorot's uniform initialization, drawn in row-major order. */
    static Matrix random(int rows, int columns, Random random) {
        double bound = Math.sqrt(6 / ((double) rows + columns));
        double[] entries = new double[rows * columns];
        Arrays.setAll(entries, unused -> (2 * random.nextDouble() - 1) * bound);
        return new Matrix(rows, columns, entries);
    }

    /** Returns the product of a vector of {@link #rows} components with this matrix. */
    public double[] applyTo(double[] vector) {
        double[] product = new double[columns];
        for (int row = 0; row < rows; row++) {
            double factor = vector[row];
            // Zeros are skipped, because word counts and ReLU outputs are mostly zero.
            if (factor != 0) {
                int start = row * columns;
                for (int column = 0; column < product.length; column++) {
                    product[column] += factor * entries[start + column];
                }
            }
        }
        return product;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Matrix matrix && rows == matrix.rows && Arrays.equals(entries, matrix.entries);
    }

    @Override
    public int hashCode() {
        return 31 * rows + Arrays.hashCode(entries);
    }

    @Override
    public String toString() {
        return rows + " x " + columns;
    }

    /** The reverse of {@link #of}. */
    public double[][] toRows() {
        return IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(entries, row * columns, (row + 1) * columns))
                .toArray(double[][]::new);
    }
}
