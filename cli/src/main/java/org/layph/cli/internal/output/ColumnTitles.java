package org.layph.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.layph.graph.VertexId;

/**
 * Names the columns of some queries that stand side by side.
 *
 * @param sources one for each query; any other number of them is not used
 */
public record ColumnTitles(int queries, List<VertexId> sources) {
    /** The title of one query's column, which names its source if there are several queries. */
    String of(String stem, int query) {
        String name = sources.size() == queries ? sources.get(query).toString() : Integer.toString(query + 1);
        return stem + (queries > 1 ? "_" + name : "");
    }

    /** The titles of one query's values, which name the component of a vector. */
    private List<String> of(String stem, int query, int components) {
        String title = of(stem, query);
        return IntStream.rangeClosed(1, components)
                .mapToObj(component -> components > 1 ? title + "_" + component : title)
                .toList();
    }

    /** The header of a result, given the number of components of each query. */
    public List<String> ofResult(IntUnaryOperator components) {
        return header(List.of("vertex"), List.of("value"), components);
    }

    /** The header of {@code --changes}. */
    public List<String> ofChanges(IntUnaryOperator components) {
        return header(List.of("batch", "vertex"), List.of("old", "new"), components);
    }

    private List<String> header(List<String> start, List<String> stems, IntUnaryOperator components) {
        List<String> header = new ArrayList<>(start);
        for (int query = 0; query < queries; query++) {
            for (String stem : stems) {
                header.addAll(of(stem, query, components.applyAsInt(query)));
            }
        }
        return header;
    }
}
