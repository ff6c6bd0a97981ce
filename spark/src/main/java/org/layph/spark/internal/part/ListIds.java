package org.layph.spark.internal.part;

import java.util.stream.IntStream;
import org.layph.spark.internal.transport.IdList;

/** Asks for the ids of a part's vertices. */
public record ListIds() implements Request<IdList> {
    @Override
    public IdList answer(Part part) {
        IdList ids = new IdList();
        IntStream.range(0, part.graph.limit())
                .filter(part.graph::isAlive)
                .mapToObj(part.graph.table()::id)
                .forEach(ids::add);
        return ids;
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}
