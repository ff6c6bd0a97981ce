package org.layph.internal.auto;

import java.util.OptionalLong;

/** Adds up the time that layers would have saved, and forecasts further savings. A sum of zero or less is reset. */
final class Savings {
    private final int fewestBatches;
    private double saved;
    private double largest;
    private int updatesOfLargest;
    private double nanos;
    private long updates;
    private long queries;
    private long batches;

    /** Creates an empty sum, whose forecast is zero until {@code fewestBatches} batches are recorded. */
    Savings(int fewestBatches) {
        this.fewestBatches = fewestBatches;
    }

    void record(BatchCost flat, double saving) {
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
     * Forecasts the savings on the rest of the stream. The batch with the largest saving is left out, since one
     * deletion near a source can undo a whole search. A stream of unknown length is expected to go on for as long as it
     * has run, which at most doubles the loss.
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
