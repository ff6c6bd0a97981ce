package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.IndexSet;

/** Every vertex's prepared value in the current round of a vector run, both now and before the batch. */
final class RoundValues {
    private final VectorTable replaced = new VectorTable();
    private final IndexSet changed = new IndexSet();
    private VectorTable values = new VectorTable();
    private int round;

    /** Moves on to a round. The given table still holds that round's values from before the batch. */
    void enter(int nextRound, VectorTable nextValues) {
        changed.forEach(vertex -> replaced.put(vertex, null, 0));
        changed.clear();
        round = nextRound;
        values = nextValues;
    }

    /** Replaces a value, at most once a round for each vertex. */
    void replace(int vertex, double @Nullable [] value, int limit) {
        changed.add(vertex);
        replaced.put(vertex, values.put(vertex, value, limit), limit);
    }

    int round() {
        return round;
    }

    IndexSet changed() {
        return changed;
    }

    double @Nullable [] value(int vertex) {
        return values.get(vertex);
    }

    double @Nullable [] valueBeforeBatch(int vertex) {
        return changed.contains(vertex) ? replaced.get(vertex) : values.get(vertex);
    }
}
