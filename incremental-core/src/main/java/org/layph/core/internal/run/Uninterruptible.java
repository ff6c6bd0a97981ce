package org.layph.core.internal.run;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Runs cancellable work as part of a batch, which must reach its end. */
public final class Uninterruptible {
    private Uninterruptible() {}

    /** Starts the work again whenever an interrupt cancels it, and leaves the interrupt for the caller. */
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

    /** The same, for work without a result. */
    public static void run(Runnable work) {
        call(() -> {
            work.run();
            return work;
        });
    }
}
