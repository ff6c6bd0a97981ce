package org.layph.spark.internal.part;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/**
 * How the raw values of a query are read.
 *
 * @param floor the least that an exact value can be, below which only an error can take it
 */
public record QueryColumn(int query, double floor, double divisor) implements Serializable {
    /** Adding zero turns -0.0 into 0.0. */
    public double present(double raw) {
        return Math.max(floor, raw) / divisor + 0.0;
    }

    IntToDoubleFunction in(Part part) {
        PartQuery values = requireNonNull(part.queries.get(query), "the query has failed in a part that was rebuilt");
        return vertex -> present(values.lower.value(vertex));
    }
}
