package org.layph.core.internal.plan;

import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.program.Normalization;

/** Computes the number by which raw values are divided to normalize them. */
public final class Divisor {
    private Divisor() {}

    /** Returns the divisor, or zero if the program is not normalized or its reference vertex is absent. */
    public static double of(Normalization normalization, Values values, GraphStore graph) {
        if (normalization.bySum()) {
            return values.sum();
        }
        int reference = normalization.reference().map(graph::indexOf).orElse(VertexTable.ABSENT);
        return reference == VertexTable.ABSENT ? 0 : values.value(reference);
    }
}
