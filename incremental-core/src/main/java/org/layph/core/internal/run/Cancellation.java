package org.layph.core.internal.run;

import java.util.concurrent.CancellationException;

/** The one way in which long work is cancelled: by interrupting the thread that started it. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws if the thread has been interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled by an interrupt");
        }
    }
}
