package org.layph.cli.internal.verify;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.layph.graph.Graph;
import org.layph.graph.VertexId;

/** A graph's ids in ascending order. Numbers, which sort first, are kept unboxed. */
final class SortedIds {
    private static final long EXACT = 1L << 53;

    private final long[] numbers;
    private final List<VertexId> names;
    private final boolean idsAreLabels;

    SortedIds(Graph graph) {
        List<VertexId> ids = graph.vertices();
        numbers = ids.stream()
                .filter(VertexId::isNumber)
                .mapToLong(VertexId::number)
                .toArray();
        names = List.copyOf(ids.subList(numbers.length, ids.size()));
        idsAreLabels = names.isEmpty() && Arrays.stream(numbers).allMatch(id -> -EXACT <= id && id <= EXACT);
    }

    int size() {
        return numbers.length + names.size();
    }

    VertexId get(int index) {
        return index < numbers.length ? VertexId.of(numbers[index]) : names.get(index - numbers.length);
    }

    /** Returns -1 if there is no such vertex. */
    int indexOf(VertexId id) {
        if (id.isNumber()) {
            return Math.max(-1, Arrays.binarySearch(numbers, id.number()));
        }
        int position = Collections.binarySearch(names, id);
        return position < 0 ? -1 : numbers.length + position;
    }

    /** A quicker {@link #indexOf} for ids that exist. It holds a hash table unless they are consecutive numbers. */
    ToIntFunction<VertexId> indexer() {
        if (names.isEmpty() && numbers.length > 0 && numbers[numbers.length - 1] - numbers[0] == numbers.length - 1) {
            return id -> (int) (id.number() - numbers[0]);
        }
        Object2IntOpenHashMap<VertexId> indexes = new Object2IntOpenHashMap<>(size());
        for (int index = 0; index < size(); index++) {
            indexes.put(get(index), index);
        }
        return indexes::getInt;
    }

    double label(int index) {
        return idsAreLabels ? (double) numbers[index] : index;
    }

    Optional<VertexId> idOf(double label) {
        if (label != Math.rint(label) || Double.isInfinite(label)) {
            return Optional.empty();
        }
        if (idsAreLabels) {
            return Optional.of(VertexId.of((long) label));
        }
        return label >= 0 && label < size() ? Optional.of(get((int) label)) : Optional.empty();
    }
}
