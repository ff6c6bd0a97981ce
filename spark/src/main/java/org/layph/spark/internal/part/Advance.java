package org.layph.spark.internal.part;

import java.util.stream.Stream;
import org.layph.graph.VertexId;

/** Has a part apply its share of a batch, update its shortcuts and upload. */
public record Advance(long batch, Step step) implements Request<PartReport> {
    @Override
    public PartReport answer(Part part) {
        return part.advance(batch, step);
    }

    @Override
    public long versionAfter(long version) {
        return batch;
    }

    @Override
    public Stream<VertexId> newVertices() {
        return step.updates().stream().flatMap(update -> Stream.of(update.source(), update.target()));
    }
}
