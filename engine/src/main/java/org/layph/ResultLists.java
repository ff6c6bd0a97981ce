package org.layph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.internal.Result;

/** Makes the public lists of values and changes from vertex indices. */
record ResultLists(Result result) {
    /** Copies ids and values into arrays, and makes an object only for an entry that is read. */
    List<VertexValue> values(int[] vertices) {
        VertexTable table = result.graph().table();
        double[] values = Arrays.stream(vertices).mapToDouble(result::value).toArray();
        long[] numbers = Arrays.stream(vertices).mapToLong(table::number).toArray();
        @Nullable String[] names = new String[vertices.length];
        for (int i = 0; i < names.length; i++) {
            names[i] = table.name(vertices[i]);
        }
        return new AbstractList<>() {
            @Override
            public VertexValue get(int index) {
                String name = names[index];
                return new VertexValue(name == null ? VertexId.of(numbers[index]) : VertexId.of(name), values[index]);
            }

            @Override
            public int size() {
                return values.length;
            }
        };
    }

    /** Sorts the vertices. */
    List<Change> changes(int[] vertices, IntToDoubleFunction oldValues) {
        GraphStore graph = result.graph();
        IntArrays.quickSort(vertices, graph.table()::compare);
        return Arrays.stream(vertices)
                .mapToObj(vertex -> new Change(
                        graph.table().id(vertex),
                        oldValues.applyAsDouble(vertex),
                        graph.isAlive(vertex) ? result.value(vertex) : Double.NaN))
                .toList();
    }
}
