package org.layph.internal;

import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * An engine's clock and background executor, which a test can replace.
 *
 * @param clock nanoseconds, from any origin
 * @param background runs a task beside the batches
 */
public record Timing(LongSupplier clock, Executor background) {
    public static final Timing REAL = new Timing(System::nanoTime, Timing::startDaemon);

    private static void startDaemon(Runnable task) {
        Thread thread = new Thread(task, "layph-layering");
        thread.setDaemon(true);
        thread.start();
    }
}
