package org.layph.spark.internal.part;

/** Has a part apply its share of a batch, update its shortcuts and upload. */
public record Advance(long batch, Step step) implements Request<Report> {
    @Override
    public Report answer(Part part) {
        return part.advance(batch, step);
    }

    @Override
    public long versionAfter(long version) {
        return batch;
    }
}
