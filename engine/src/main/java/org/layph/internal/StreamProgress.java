package org.layph.internal;

import java.util.OptionalLong;

/** Tracks how closely the batches of a stream follow each other, and how many updates remain. */
final class StreamProgress {
    private static final int LONGEST_WAIT_IN_BATCHES = 6;

    private long lastEnd;
    private long lastWork;
    private long longestWait;
    private long remaining = -1;

    void expect(long updates) {
        remaining = updates;
    }

    /** Records the start of a batch. Once more updates have come than expected, the remaining number is unknown. */
    void beginBatch(long now, int updates) {
        longestWait = now - lastEnd < lastWork ? LONGEST_WAIT_IN_BATCHES * lastWork : 0;
        remaining = Math.max(-1, remaining - updates);
    }

    /** Records the end of a batch. {@code workNanos} must exclude waiting, or each wait would lengthen the next. */
    void endBatch(long now, long workNanos) {
        lastEnd = now;
        lastWork = workNanos;
    }

    /**
     * The nanoseconds for which this batch may wait for layers. Batches that come without pause compete with the
     * division for processors, and each would be cheaper on the layers, so such a stream ends sooner if they wait.
     */
    long longestWait() {
        return longestWait;
    }

    /** The number of updates that remain after this batch, if known. */
    OptionalLong remainingUpdates() {
        return remaining < 0 ? OptionalLong.empty() : OptionalLong.of(remaining);
    }
}
