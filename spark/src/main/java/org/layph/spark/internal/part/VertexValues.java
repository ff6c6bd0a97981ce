package org.layph.spark.internal.part;

import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layph.VertexValue;
import org.layph.core.internal.store.VertexTable;
import org.layph.spark.internal.transport.IdList;

/** Some vertices with a value each. */
@SuppressWarnings("ArrayRecordComponent")
public record VertexValues(IdList ids, double[] values) implements Serializable {
    public static VertexValues of(VertexTable table, int[] vertices, IntToDoubleFunction value) {
        IdList ids = new IdList();
        Arrays.stream(vertices).mapToObj(table::id).forEach(ids::add);
        return new VertexValues(ids, Arrays.stream(vertices).mapToDouble(value).toArray());
    }

    /** Returns the {@code count} vertices with the best values, in no particular order. The lesser id wins a tie. */
    public static VertexValues best(
            VertexTable table, IntStream vertices, IntToDoubleFunction value, int count, boolean leastIsBest) {
        IntHeapPriorityQueue worstFirst = new IntHeapPriorityQueue((first, second) -> {
            int order = Double.compare(value.applyAsDouble(first), value.applyAsDouble(second));
            return order == 0 ? table.compare(second, first) : leastIsBest ? -order : order;
        });
        vertices.forEach(vertex -> {
            worstFirst.enqueue(vertex);
            if (worstFirst.size() > count) {
                worstFirst.dequeueInt();
            }
        });
        return of(
                table,
                IntStream.generate(worstFirst::dequeueInt)
                        .limit(worstFirst.size())
                        .toArray(),
                value);
    }

    public Stream<VertexValue> stream() {
        return IntStream.range(0, values.length).mapToObj(i -> new VertexValue(ids.get(i), values[i]));
    }
}
