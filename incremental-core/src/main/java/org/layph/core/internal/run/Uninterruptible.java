package org.layph.core.internal.run;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Runs cancellable work to its end, for use within a batch, which must not be cancelled. */
public final class Uninterruptible {
    private Uninterruptible() {}

    /** Restarts the work whenever an interrupt cancels it, and restores the interrupt flag at the end. */
    public static <T> T call(Supplier<T> work) {
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    return work.get();
                } catch (CancellationException cancelled) {
                    if (!Thread.interrupted()) {
                        throw cancelled;
                    }
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Works as {@link #call} does, for work without a result. */
    public static void run(Runnable work) {
        call(() -> {
            work.run();
            return work;
        });
    }
}
