package org.layph.cli.internal.terminal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets Ctrl-C or SIGTERM end a run between two steps. Waiting for input is no step, so a silent pipe holds nothing up.
 */
public final class Interruption implements AutoCloseable {
    /** Fair, or a fast stream would take it again and again. */
    private final Lock working = new ReentrantLock(true);

    private final Thread onExit;
    private boolean closed;

    /**
     * Listens until it is closed.
     *
     * @param patience how long a step may go on, since it could be writing to a pipe that no one reads
     * @param lastStep runs on a signal, unless the patience runs out
     */
    public Interruption(Duration patience, Runnable lastStep) {
        onExit = new Thread(() -> stop(patience, lastStep));
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public void holdOffDuring(Runnable step) {
        working.lock();
        try {
            step.run();
        } finally {
            working.unlock();
        }
    }

    /** Takes the lock for good. */
    private void stop(Duration patience, Runnable lastStep) {
        try {
            if (working.tryLock(patience.toMillis(), TimeUnit.MILLISECONDS) && !closed) {
                lastStep.run();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** During the exit this waits for its end, so that nothing is closed under the last step. */
    @Override
    public void close() {
        holdOffDuring(() -> {
            closed = true;
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException exiting) {
                // The hook has started. It will find this closed, and do nothing.
            }
        });
    }
}
