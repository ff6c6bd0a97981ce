package org.layph.internal.auto;

import java.util.OptionalLong;

/** What layers would have saved since they last stood even, and whether that is enough to build them. */
final class Savings {
    private final int fewestBatches;
    private double saved;
    private double largest;
    private int updatesOfLargest;
    private double nanos;
    private long updates;
    private long queries;
    private long batches;

    /** A forecast needs so many batches. */
    Savings(int fewestBatches) {
        this.fewestBatches = fewestBatches;
    }

    void enter(BatchCost flat, double saving) {
        if (saved <= 0) {
            saved = 0;
            largest = 0;
            updatesOfLargest = 0;
            nanos = 0;
            updates = 0;
            queries = 0;
            batches = 0;
        }
        saved += saving;
        nanos += flat.nanos();
        updates += flat.updates();
        queries += flat.queries();
        batches++;
        if (saving > largest) {
            largest = saving;
            updatesOfLargest = flat.updates();
        }
    }

    /**
     * The savings that are still to come. The dearest batch is left out, since one deletion near a source can undo
     * everything. A stream of unknown length is expected to go on for as long as it has, which at most doubles the loss.
     */
    double forecast(OptionalLong remainingUpdates) {
        if (batches < fewestBatches) {
            return 0;
        }
        double streamsToCome = remainingUpdates.isPresent()
                ? (double) remainingUpdates.getAsLong() / (double) Math.max(1, updates - updatesOfLargest)
                : 1;
        return (saved - largest) * streamsToCome;
    }

    BatchCost meanBatch() {
        long count = Math.max(1, batches);
        return new BatchCost((int) (updates / count), (int) (queries / count), nanos / (double) count, 0, 0);
    }
}
