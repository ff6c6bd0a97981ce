package org.layph.spark.internal.part;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/**
 * Converts the raw values of a query into the values that users see.
 *
 * @param floor the least value that an exact result can have; a raw value below it is raised to it
 */
public record QueryColumn(int query, double floor, double divisor) implements Serializable {
    /** Converts one raw value. Adding zero turns -0.0 into 0.0. */
    public double present(double raw) {
        return Math.max(floor, raw) / divisor + 0.0;
    }

    IntToDoubleFunction in(Part part) {
        PartQuery values = requireNonNull(part.queries.get(query), "the query has failed in a part that was rebuilt");
        return vertex -> present(values.lower.value(vertex));
    }
}
