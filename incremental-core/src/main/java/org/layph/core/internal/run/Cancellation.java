package org.layph.core.internal.run;

import java.util.concurrent.CancellationException;

/** Checks for cancellation. Long work is cancelled only by interrupting the thread that started it. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws if the thread has been interrupted, and leaves the interrupt flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled by an interrupt");
        }
    }
}
