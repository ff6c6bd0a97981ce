package org.layph.internal.state;

import it.unimi.dsi.fastutil.ints.IntBigArrayBigList;
import it.unimi.dsi.fastutil.ints.IntBigList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.internal.QueryState;
import org.layph.program.VertexProgram;

/** A copy of one query's raw values, which is written as {@link SavedValues} reads it. */
final class ValuesCopy {
    private final boolean vectors;
    private final boolean labels;
    /** One row for each vector, or one for all scalars, in the order of the positions. */
    private final List<double[]> rows = new ArrayList<>();
    /** For each component of labels, 1 + the position of the vertex that it stands for, or 0. */
    private final IntBigList owners = new IntBigArrayBigList();

    ValuesCopy(QueryState query, Positions positions) {
        vectors = !(query.program() instanceof VertexProgram);
        labels = query.program().valuesAreLabels();
        Values values = query.values();
        if (vectors) {
            for (int position = 0; position < positions.count(); position++) {
                rows.add(values.vector(positions.vertexAt(position)));
            }
        } else {
            double[] scalars = new double[positions.count()];
            Arrays.setAll(scalars, position -> values.value(positions.vertexAt(position)));
            rows.add(scalars);
        }
        if (labels) {
            rows.stream()
                    .flatMapToDouble(Arrays::stream)
                    .forEachOrdered(label -> owners.add(ownerOf(label, positions)));
        }
    }

    private static int ownerOf(double label, Positions positions) {
        GraphStore graph = positions.graph();
        int owner = graph.labels().idOf(label).map(graph::indexOf).orElse(VertexTable.ABSENT);
        return owner == VertexTable.ABSENT ? 0 : positions.of(owner) + 1;
    }

    void write(StateOutput output) throws IOException {
        output.flag(vectors);
        output.flag(labels);
        long component = 0;
        for (double[] row : rows) {
            if (vectors) {
                output.number(row.length);
            }
            for (double value : row) {
                int owner = labels ? owners.getInt(component++) : 0;
                if (labels) {
                    output.number(owner);
                }
                if (owner == 0) {
                    output.real(value);
                }
            }
        }
    }
}
