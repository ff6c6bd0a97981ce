package org.layph.core.internal.plan;

import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.program.Normalization;

/** What raw values are divided by. */
public final class Divisor {
    private Divisor() {}

    /** Zero if there is nothing to divide by. */
    public static double of(Normalization normalization, Values values, GraphStore graph) {
        if (normalization.bySum()) {
            return values.sum();
        }
        int reference = normalization.reference().map(graph::indexOf).orElse(VertexTable.ABSENT);
        return reference == VertexTable.ABSENT ? 0 : values.value(reference);
    }
}
