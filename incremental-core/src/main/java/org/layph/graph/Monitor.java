package org.layph.graph;

import java.util.concurrent.CancellationException;

/**
 * Hears how long work is going, on the thread that started it.
 *
 * <p>To cancel loading, layering or a first computation, interrupt that thread: the work ends in a
 * {@link CancellationException} and leaves nothing half done. A batch that has begun always runs to its end.
 */
public interface Monitor {
    /** Ignores everything. */
    Monitor SILENT = new Monitor() {};

    /** Reports that a stage has done this much of its total, which is -1 if unknown. It ends with done == total. */
    default void progress(String stage, long done, long total) {}

    /** Reports a decision or a doubt that the user may want to know of, as one line. */
    default void notice(String message) {}
}
