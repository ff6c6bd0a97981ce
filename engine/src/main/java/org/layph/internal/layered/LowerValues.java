package org.layph.internal.layered;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.Stream;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;

/**
 * One query's internal values: for each subgraph an array by slot, in which the proxies' slots hold what the hosts sent
 * at the last assignment. A batch's first assignment of a subgraph writes to a second array and swaps the two, which
 * keeps the old values at no cost. Threads may work on different subgraphs at once.
 */
final class LowerValues {
    private final double[][] current;
    private final double[][] previous;
    private final long[] assignedInBatch;
    private final boolean[] waiting;
    private final boolean keepsOldValues;
    private final IndexSet assigned = new IndexSet();
    private long batch = 1;

    LowerValues(int subgraphs, boolean keepsOldValues) {
        this.keepsOldValues = keepsOldValues;
        current = new double[subgraphs][];
        previous = new double[subgraphs][];
        Arrays.fill(current, DoubleArrays.EMPTY_ARRAY);
        Arrays.fill(previous, DoubleArrays.EMPTY_ARRAY);
        assignedInBatch = new long[subgraphs];
        waiting = new boolean[subgraphs];
    }

    void beginBatch() {
        batch++;
        assigned.clear();
    }

    /** Empty until the subgraph is first assigned. */
    double[] of(int subgraph) {
        return current[subgraph];
    }

    /** The value without any deferred assignment; zero if there has been none. */
    double lastAssigned(int subgraph, int slot) {
        return slot < current[subgraph].length ? current[subgraph][slot] : 0;
    }

    boolean isWaiting(int subgraph) {
        return waiting[subgraph];
    }

    void markWaiting(int subgraph) {
        waiting[subgraph] = true;
    }

    /** The array for the subgraph's new values, all of which the caller must write. */
    double[] overwrite(Subgraph subgraph) {
        int number = subgraph.number();
        double[] values = current[number];
        if (keepsOldValues && assignedInBatch[number] != batch) {
            assignedInBatch[number] = batch;
            values = previous[number];
            previous[number] = current[number];
        }
        current[number] = values.length < subgraph.size() ? new double[subgraph.vertices().length] : values;
        waiting[number] = false;
        return current[number];
    }

    /** Called by one thread, once the subgraph's task has ended. */
    void noteAssigned(int subgraph) {
        assigned.add(subgraph);
    }

    void forEachOldValue(Layers layers, Values.OldValues visitor) {
        assigned.forEach(number -> {
            Subgraph subgraph = layers.subgraphs().get(number);
            double[] old = previous[number];
            for (int slot = 0; old.length > 0 && slot < subgraph.folded(); slot++) {
                if (subgraph.vertex(slot) != Subgraph.VACANT) {
                    visitor.visit(subgraph.vertex(slot), old[slot]);
                }
            }
        });
    }

    long bytes() {
        return Stream.of(current, previous)
                .flatMap(Arrays::stream)
                .mapToLong(values -> 8L * values.length)
                .sum();
    }
}
