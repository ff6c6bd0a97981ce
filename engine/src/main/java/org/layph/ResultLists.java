package org.layph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.core.internal.store.VertexTable;
import org.layph.graph.VertexId;
import org.layph.internal.PathForest;
import org.layph.internal.Result;

/** Makes the public lists of values and changes from vertex indices. */
record ResultLists(Result result) {
    /** Copies ids and values into arrays, and makes an object only for an entry that is read. */
    List<VertexValue> values(int[] vertices) {
        double[] values = Arrays.stream(vertices).mapToDouble(result::value).toArray();
        IntFunction<VertexId> ids = ids(vertices);
        return listOf(values.length, index -> new VertexValue(ids.apply(index), values[index]));
    }

    /** The links of all vertices in the order of their ids, held in arrays as {@link #values} are. */
    List<PathLink> links() {
        PathForest forest = result.forest();
        forest.complete();
        int[] vertices = result.graph().sortedVertices();
        int[] positions = new int[result.graph().limit()];
        for (int position = 0; position < vertices.length; position++) {
            positions[vertices[position]] = position;
        }
        int[] parents = Arrays.stream(vertices).map(forest::parent).toArray();
        int[] sources = Arrays.stream(vertices).map(result::source).toArray();
        IntFunction<VertexId> ids = ids(vertices);
        IntFunction<Optional<VertexId>> idOf =
                vertex -> vertex == PathForest.NONE ? Optional.empty() : Optional.of(ids.apply(positions[vertex]));
        return listOf(
                parents.length,
                index -> new PathLink(ids.apply(index), idOf.apply(parents[index]), idOf.apply(sources[index])));
    }

    /** Returns the ids by position, as they are now. */
    private IntFunction<VertexId> ids(int[] vertices) {
        VertexTable table = result.graph().table();
        long[] numbers = Arrays.stream(vertices).mapToLong(table::number).toArray();
        @Nullable String[] names = new String[vertices.length];
        for (int i = 0; i < names.length; i++) {
            names[i] = table.name(vertices[i]);
        }
        return index -> {
            String name = names[index];
            return name == null ? VertexId.of(numbers[index]) : VertexId.of(name);
        };
    }

    private static <T> List<T> listOf(int size, IntFunction<T> entries) {
        final class Entries extends AbstractList<T> implements RandomAccess {
            @Override
            public T get(int index) {
                return entries.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        }
        return new Entries();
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
