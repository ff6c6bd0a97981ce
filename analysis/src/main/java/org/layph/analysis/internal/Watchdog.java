package org.layph.analysis.internal;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.layph.analysis.internal.proof.Proof;

/**
 * Runs a proof on another thread to bound the caller's wait, since Z3 checks its time-out only now and then and native
 * code cannot be stopped. An abandoned thread frees its solver when it ends.
 */
final class Watchdog {
    /** The stack is large because formulas are walked by recursion and can be a few thousand nodes deep. */
    private static final long STACK_BYTES = 32L << 20;

    /** A first proof on a new thread takes several times as long, so idle threads are kept for a while. */
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(Watchdog::newThread);

    private Watchdog() {}

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(null, work, "layph-prover", STACK_BYTES, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }

    /**
     * Returns the proof, or one with only unknown findings after a time-out. An interrupt does not end the wait, but
     * the interrupt flag is set again afterwards.
     */
    static Proof await(Supplier<Proof> prover, Duration patience) {
        Future<Proof> task = THREADS.submit(prover::get);
        long deadline = System.nanoTime() + patience.toNanos();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException interrupt) {
                    interrupted = true;
                }
            }
        } catch (TimeoutException late) {
            return Proof.impossible("Z3 ran out of time");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            return Proof.impossible("the proof failed with " + failure.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
