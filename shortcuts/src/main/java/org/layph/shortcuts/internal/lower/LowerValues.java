package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.layph.core.internal.plan.ValueReplica;
import org.layph.core.internal.plan.Values;
import org.layph.core.internal.store.IndexSet;
import org.layph.layering.internal.Layers;
import org.layph.layering.internal.Subgraph;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.PathSweeps;

/**
 * One query's internal values. Each subgraph has an array by slot, in which the proxies' slots hold what the hosts sent
 * at the last assignment. A second array keeps the values from before the batch. Assigning a whole subgraph swaps the
 * arrays, and a partial assignment saves only the values that it changes. Threads may work on different subgraphs at
 * once.
 */
final class LowerValues {
    private static final long NEVER = -1;

    private final boolean keepsOldValues;
    private final IndexSet changed = new IndexSet();
    private Slots[] subgraphs = {};
    private long batch;
    private boolean betweenBatches;

    private static final class Slots {
        double[] current = DoubleArrays.EMPTY_ARRAY;
        double[] previous = DoubleArrays.EMPTY_ARRAY;

        /**
         * A bit for each slot whose old value is in {@code previous}. The bits are ignored if {@code allNoted} is set.
         */
        long[] noted = LongArrays.EMPTY_ARRAY;

        /** Whether a replica reads the other two arrays. A batch then writes to the third, and the three take turns. */
        boolean shared;

        double[] spare = DoubleArrays.EMPTY_ARRAY;
        boolean allNoted;
        long changedInBatch = NEVER;
        boolean deferred;
    }

    LowerValues(boolean keepsOldValues) {
        this.keepsOldValues = keepsOldValues;
    }

    void beginBatch() {
        batch++;
        betweenBatches = false;
        changed.clear();
    }

    void ensureSubgraphs(int count) {
        int known = subgraphs.length;
        subgraphs = count > known ? Arrays.copyOf(subgraphs, count) : subgraphs;
        for (int number = known; number < count; number++) {
            forget(number);
        }
    }

    /** Drops the values of a subgraph that another has replaced. */
    void forget(int subgraph) {
        subgraphs[subgraph] = new Slots();
    }

    /** The subgraph's values by slot, which are empty until its first assignment. */
    double[] of(int subgraph) {
        return subgraphs[subgraph].current;
    }

    /** The value last assigned to the slot, or zero if there is none. A deferred assignment is not run. */
    double lastAssigned(int subgraph, int slot) {
        double[] values = of(subgraph);
        return slot < values.length ? values[slot] : 0;
    }

    boolean isDeferred(int subgraph) {
        return subgraphs[subgraph].deferred;
    }

    void defer(int subgraph) {
        subgraphs[subgraph].deferred = true;
    }

    /** The array for the subgraph's new values, all of which the caller must write. */
    double[] overwrite(Fold fold) {
        Slots slots = forWriting(fold);
        if (keepsOldValues && slots.changedInBatch != batch) {
            rotate(slots);
        } else if (keepsOldValues && !slots.allNoted) {
            for (int slot = 0; slot < fold.folded(); slot++) {
                if (!isNoted(slots, slot)) {
                    slots.previous[slot] = slots.current[slot];
                }
            }
        }
        slots.changedInBatch = batch;
        slots.allNoted = true;
        slots.deferred = false;
        if (slots.current.length < fold.size()) {
            slots.current = new double[withSpareProxies(fold)];
        }
        return slots.current;
    }

    /** Makes the present values the previous ones, and the oldest array the one to write to. */
    private static void rotate(Slots slots) {
        double[] oldest = slots.shared ? slots.spare : slots.previous;
        slots.spare = slots.shared ? slots.previous : slots.spare;
        slots.previous = slots.current;
        slots.current = oldest;
    }

    /** A new query can have the others assigned again between two batches. No replica hears of that, so it is left the arrays that it has. */
    private Slots forWriting(Fold fold) {
        Slots slots = subgraphs[fold.number()];
        if (slots.shared && betweenBatches) {
            slots.current = slots.current.clone();
            slots.previous = slots.previous.clone();
            slots.spare = DoubleArrays.EMPTY_ARRAY;
            slots.shared = false;
        }
        return slots;
    }

    /** Returns the subgraph's values, after extending them with {@code absent} for any new proxies. */
    double[] withAllProxies(Fold fold, double absent) {
        Slots slots = subgraphs[fold.number()];
        int known = slots.current.length;
        if (known < fold.size()) {
            slots.current = Arrays.copyOf(slots.current, withSpareProxies(fold));
            Arrays.fill(slots.current, known, slots.current.length, absent);
        }
        return slots.current;
    }

    private static int withSpareProxies(Fold fold) {
        return fold.folded() + Math.max(fold.hosts().length, fold.size() - fold.folded());
    }

    /** Brings a subgraph of a minimum or maximum up to date in place, and returns the number of entries read. */
    int reassign(Fold fold, PathSweeps sweeps, double[] uploaded, double[] sentByHosts) {
        Slots slots = forWriting(fold);
        if (slots.noted.length == 0) {
            slots.noted = new long[fold.folded() / Long.SIZE + 1];
        }
        if (slots.changedInBatch != batch) {
            slots.changedInBatch = batch;
            slots.allNoted = false;
            Arrays.fill(slots.noted, 0);
            if (slots.shared) {
                rotate(slots);
                slots.current = slots.current.length == slots.previous.length
                        ? slots.current
                        : new double[slots.previous.length];
                System.arraycopy(slots.previous, 0, slots.current, 0, slots.current.length);
            } else if (slots.previous.length < fold.folded()) {
                slots.previous = new double[slots.current.length];
            }
        } else if (slots.allNoted) {
            Arrays.fill(slots.noted, -1);
        }
        return sweeps.reassign(fold, uploaded, sentByHosts, slots.current, slots.previous, slots.noted);
    }

    /** Lists a subgraph as changed. Only one thread may call this, after the subgraph's task has ended. */
    void noteChanged(int subgraph) {
        changed.add(subgraph);
    }

    void forEachOldValue(Layers layers, Values.OldValues visitor) {
        changed.forEach(number -> {
            Subgraph subgraph = layers.subgraph(number);
            Slots slots = subgraphs[number];
            for (int slot = 0; slots.previous.length > 0 && slot < subgraph.size(); slot++) {
                if (slots.allNoted || isNoted(slots, slot)) {
                    visitor.visit(subgraph.vertex(slot), slots.previous[slot]);
                }
            }
        });
    }

    /** Hands the arrays of the changed subgraphs to a replica, at the end of a batch. */
    void copyChanges(Layers layers, ValueReplica replica) {
        betweenBatches = true;
        for (int i = 0; i < changed.size(); i++) {
            int number = changed.get(i);
            subgraphs[number].shared = true;
            replica.share(number, layers.subgraph(number).vertices(), subgraphs[number].current);
        }
    }

    boolean mayHaveChanged(int subgraph, int slot) {
        Slots slots = subgraphs[subgraph];
        return slots.changedInBatch == batch && (slots.allNoted || isNoted(slots, slot));
    }

    private static boolean isNoted(Slots slots, int slot) {
        return (slots.noted[slot >>> 6] & 1L << slot) != 0;
    }

    long bytes() {
        return Arrays.stream(subgraphs)
                .mapToLong(slots ->
                        8L * (slots.current.length + slots.previous.length + slots.spare.length + slots.noted.length))
                .sum();
    }
}
