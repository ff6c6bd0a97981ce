package org.layph.internal;

import java.util.OptionalLong;

/** What is known of the stream as a whole: how closely its batches follow each other, and how long it will go on. */
final class StreamProgress {
    private static final int PATIENCE_IN_BATCHES = 6;

    private long lastEnd;
    private long lastWork;
    private long patience;
    private long remaining = -1;

    void expect(long updates) {
        remaining = updates;
    }

    /** A stream that outlasts its estimate is of unknown length again. */
    void beginBatch(long now, int updates) {
        patience = now - lastEnd < lastWork ? PATIENCE_IN_BATCHES * lastWork : 0;
        remaining = Math.max(-1, remaining - updates);
    }

    /** The work leaves out any waiting, so that patience does not feed on itself. */
    void endBatch(long now, long workNanos) {
        lastEnd = now;
        lastWork = workNanos;
    }

    /**
     * How long this batch may wait for layers. Batches that come without pause take the processors that dividing needs,
     * and each would be cheaper on the layers, so such a stream ends sooner if they wait.
     */
    long patience() {
        return patience;
    }

    /** The updates after those of this batch. */
    OptionalLong remainingUpdates() {
        return remaining < 0 ? OptionalLong.empty() : OptionalLong.of(remaining);
    }
}
