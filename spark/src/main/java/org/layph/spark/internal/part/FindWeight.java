package org.layph.spark.internal.part;

import org.layph.program.WeightRange;

/** Asks for a description of an edge whose weight lies outside a range. The answer is empty if there is none. */
public record FindWeight(WeightRange range) implements Request<String> {
    @Override
    public String answer(Part part) {
        return part.graph.edgeOutside(range).orElse("");
    }

    @Override
    public boolean needsQueries() {
        return false;
    }
}
