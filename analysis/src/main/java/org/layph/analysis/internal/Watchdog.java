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
 * Runs a proof on another thread. Z3 looks at its time-out only now and then, and native code cannot be stopped, so
 * this is what bounds the caller's wait. A thread that is left behind frees its solver when it ends.
 */
final class Watchdog {
    /** Formulas are walked by recursion, and the largest are a few thousand nodes deep. */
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

    /** The proof, or one that shows nothing if it takes too long. An interrupt is kept for the caller's own next wait. */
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
