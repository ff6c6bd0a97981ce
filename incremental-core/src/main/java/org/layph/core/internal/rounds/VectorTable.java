package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.Growth;

/** An optional vector for each vertex. A row may be replaced, but its array is never modified. */
final class VectorTable {
    private double[][] rows = {};
    private long rowBytes;

    double @Nullable [] get(int vertex) {
        return vertex < rows.length ? rows[vertex] : null;
    }

    /** Sets the vertex's row, and returns the previous row. */
    @SuppressWarnings("NullAway") // Absent rows are null, which NullAway cannot express for an array of arrays.
    double @Nullable [] put(int vertex, double @Nullable [] row, int limit) {
        rows = Growth.ensure(rows, limit);
        double[] old = rows[vertex];
        rows[vertex] = row;
        rowBytes += RoundComputation.bytesOf(row) - RoundComputation.bytesOf(old);
        return old;
    }

    long bytes() {
        return rowBytes + 4L * rows.length;
    }
}
