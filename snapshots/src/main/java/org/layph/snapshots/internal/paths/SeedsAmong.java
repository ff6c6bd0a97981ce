package org.layph.snapshots.internal.paths;

import java.util.function.IntPredicate;
import org.layph.core.internal.flat.Seeds;
import org.layph.core.internal.store.IndexSet;

/** Hides the seed of each {@code doubtful} vertex that fails the test. The program never sees such a vertex. */
record SeedsAmong(Seeds all, IndexSet doubtful, IntPredicate counts) implements Seeds {
    @Override
    public double of(int vertex) {
        return !doubtful.contains(vertex) || counts.test(vertex) ? all.of(vertex) : none();
    }

    @Override
    public double none() {
        return all.none();
    }

    @Override
    public int nextSeeded(int from, int to) {
        if (doubtful.isEmpty()) {
            return all.nextSeeded(from, to);
        }
        int vertex = from;
        while (vertex < to && of(vertex) == none()) {
            vertex++;
        }
        return vertex;
    }
}
