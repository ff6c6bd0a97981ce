package org.layph.core.internal.run;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks on the calling thread and a Fork/Join pool.
 *
 * <p>Each thread takes the next task that has not been started, which balances the load. The caller starts at once and
 * never waits for a thread to wake. A pool thread spins briefly after its last task, because the phases of a batch
 * follow each other faster than a parked thread can be woken.
 */
public final class Workers implements AutoCloseable {
    /** Below this many elementary steps, handing work to another thread costs more than it saves. */
    private static final long WORTH_SHARING = 40_000;

    private static final long LINGER_NANOS = 200_000;
    private static final int SPINS_BEFORE_YIELD = 2_000;

    /** The body of a parallel loop. No two tasks of one call run with the same worker number at once. */
    @FunctionalInterface
    public interface Task {
        void run(int index, int worker);
    }

    private final int threads;
    private final @Nullable ForkJoinPool pool;
    private final AtomicReference<@Nullable Job> current = new AtomicReference<>();
    private final AtomicInteger awake = new AtomicInteger();
    private boolean cancellable;

    public Workers(int threads) {
        this.threads = threads;
        this.pool = threads > 1 ? new ForkJoinPool(threads - 1) : null;
    }

    /** Runs work during which {@link #checkCancelled} reacts to an interrupt. At other times interrupts are ignored. */
    public void cancellably(Runnable work) {
        callCancellably(() -> {
            work.run();
            return work;
        });
    }

    /** Works as {@link #cancellably} does, for work with a result. */
    public <T> T callCancellably(Supplier<T> work) {
        Cancellation.check();
        cancellable = true;
        try {
            return work.get();
        } finally {
            cancellable = false;
        }
    }

    /** Throws on an interrupt, but only within cancellable work. A first computation is cancellable; a batch is not. */
    public void checkCancelled() {
        if (cancellable) {
            Cancellation.check();
        }
    }

    /** The number of threads, which is an exclusive upper bound on the worker numbers. */
    public int threads() {
        return threads;
    }

    /** Whether a call from this point could use more than one thread; a call from within a task cannot. */
    public boolean canShare() {
        return pool != null && current.get() == null;
    }

    /**
     * Runs the tasks and waits for all of them. If one throws, those not yet started are skipped and the exception is
     * rethrown.
     *
     * @param work a rough count of the elementary steps in all tasks together
     */
    public void forEach(int count, long work, Task task) {
        Job job = pool != null && count > 1 && work >= WORTH_SHARING ? new Job(count, task) : null;
        if (pool == null || job == null || !current.compareAndSet(null, job)) {
            for (int index = 0; index < count; index++) {
                task.run(index, 0);
            }
            return;
        }
        try {
            for (int i = awake.get(); i < Math.min(threads, count) - 1; i++) {
                awake.incrementAndGet();
                pool.execute(this::help);
            }
            job.work(0);
            job.await();
        } finally {
            current.set(null);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void help() {
        Job last = null;
        long deadline = System.nanoTime() + LINGER_NANOS;
        while (System.nanoTime() - deadline < 0) {
            Job job = current.get();
            if (job != null && job != last) {
                int worker = job.joined.incrementAndGet();
                if (worker < threads) {
                    job.work(worker);
                }
                last = job;
                deadline = System.nanoTime() + LINGER_NANOS;
            }
            Thread.onSpinWait();
        }
        awake.decrementAndGet();
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    private static final class Job {
        private final int count;
        private final Task task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger finished = new AtomicInteger();
        private final AtomicInteger joined = new AtomicInteger();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Job(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        void work(int worker) {
            int done = 0;
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        task.run(index, worker);
                    }
                } catch (Throwable thrown) {
                    // Other JVM languages throw checked exceptions too, and one that escaped would hang the caller.
                    failure.compareAndSet(null, thrown);
                }
                done++;
            }
            finished.addAndGet(done);
        }

        void await() {
            for (int spins = 0; finished.get() < count; spins = Math.min(spins + 1, SPINS_BEFORE_YIELD)) {
                if (spins < SPINS_BEFORE_YIELD) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(10_000);
                }
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            if (thrown != null) {
                throw new UndeclaredThrowableException(thrown, thrown.toString());
            }
        }
    }
}
