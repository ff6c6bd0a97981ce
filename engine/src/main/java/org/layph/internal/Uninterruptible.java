package org.layph.internal;

import java.util.concurrent.CancellationException;

/** Runs cancellable work as part of a batch, which must reach its end. */
final class Uninterruptible {
    private Uninterruptible() {}

    /** Starts the work again whenever an interrupt cancels it, and leaves the interrupt for the caller. */
    static void run(Runnable work) {
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    work.run();
                    return;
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
}
