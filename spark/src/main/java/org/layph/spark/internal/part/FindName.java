package org.layph.spark.internal.part;

import org.layph.core.internal.store.Labels;

/** Asks whether a part has a vertex whose id cannot be its label. */
public record FindName() implements Request<Boolean> {
    @Override
    public Boolean answer(Part part) {
        return !new ListIds().answer(part).stream().allMatch(Labels::isExact);
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}
