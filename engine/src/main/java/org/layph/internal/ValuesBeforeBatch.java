package org.layph.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphStore;

/** A copy of a query's raw values from before a batch that replaces the query's engine or restarts it. */
final class ValuesBeforeBatch {
    private final double[] values;
    private final double @Nullable [][] vectors;

    ValuesBeforeBatch(double[] values) {
        this(values, null);
    }

    private ValuesBeforeBatch(double[] values, double @Nullable [][] vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Copies the values of the vertices below {@code limit} that pass the test. The other vertices get zero. */
    static ValuesBeforeBatch of(Values source, int limit, IntPredicate known, boolean withVectors) {
        double[] values = new double[limit];
        double[][] vectors = withVectors ? new double[limit][] : null;
        for (int vertex = 0; vertex < limit; vertex++) {
            if (known.test(vertex)) {
                values[vertex] = source.value(vertex);
                if (vectors != null) {
                    vectors[vertex] = source.vector(vertex);
                }
            }
        }
        return new ValuesBeforeBatch(values, vectors);
    }

    /** The values by vertex index. The array is not a copy. */
    double[] values() {
        return values;
    }

    void forEachOldValue(Values now, GraphStore graph, Values.OldValues visitor) {
        for (int vertex = 0; vertex < values.length; vertex++) {
            if (vectors == null || !graph.isAlive(vertex) || !Arrays.equals(vectors[vertex], now.vector(vertex))) {
                visitor.visit(vertex, values[vertex]);
            }
        }
    }
}
