package org.layph.formats.internal;

import org.layph.graph.UpdateBatch;

/** The updates and commits of a stream, one at a time. */
interface UpdateSteps extends AutoCloseable {
    /** Adds the next update to the batch, or says why the batch ends. */
    UpdateParser.Step step(UpdateBatch.Builder batch);

    /** The line of the last update. */
    long line();

    /** The share of the input that has been passed, or NaN if it is unknown. */
    default double sharePassed() {
        return Double.NaN;
    }

    @Override
    void close();
}
