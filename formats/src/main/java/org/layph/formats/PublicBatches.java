package org.layph.formats;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.layph.formats.internal.Batches;
import org.layph.graph.UpdateBatch;

/** Offers internal batches as a {@link BatchSource}, with the public exceptions. */
record PublicBatches(Batches batches) implements BatchSource {
    static BatchSource of(Supplier<Batches> opening) {
        return new PublicBatches(Faults.restated(opening));
    }

    @Override
    public Optional<UpdateBatch> next() {
        return Faults.restated(batches::next);
    }

    @Override
    public long consumed() {
        return batches.consumed();
    }

    @Override
    public OptionalLong remaining() {
        return Faults.restated(batches::remaining);
    }

    @Override
    public void skip(long updates) {
        Faults.restatedIn(() -> batches.skip(updates));
    }

    @Override
    public String name() {
        return batches.name();
    }

    @Override
    public long line(int position) {
        return batches.line(position);
    }

    @Override
    public void close() {
        Faults.restatedIn(batches::close);
    }
}
