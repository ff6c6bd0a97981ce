package org.layph;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.layph.program.Program;
import org.layph.program.RoundProgram;
import org.layph.program.Vertex;

/** Applies batches on another thread, and holds each half way until a reader has run. A reader that waited for the batch would never end. */
final class HeldBatches implements AutoCloseable {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Semaphore reached = new Semaphore(0);
    private final Semaphore released = new Semaphore(0);
    private final AtomicBoolean armed = new AtomicBoolean();

    /** A program that holds the batch when it starts a vertex. Add it after the queries that are to have followed the batch by then. */
    Program gate() {
        return new RoundProgram() {
            @Override
            public int rounds() {
                return 0;
            }

            @Override
            public double[] initialValue(Vertex vertex, double[] features) {
                if (armed.compareAndSet(true, false)) {
                    reached.release();
                    released.acquireUninterruptibly();
                }
                return new double[] {0};
            }

            @Override
            public double[] update(int round, double[] value, double[] aggregate, int messages) {
                return value;
            }
        };
    }

    /** Runs a change that makes the gate start a vertex, and the reader while that change is held. */
    void during(Runnable change, Runnable reader) {
        armed.set(true);
        CompletableFuture<?> done = CompletableFuture.runAsync(change, thread).whenComplete((result, failure) -> {
            if (armed.get()) {
                reached.release();
            }
        });
        reached.acquireUninterruptibly();
        try {
            if (armed.get()) {
                done.join();
                throw new AssertionError("the change did not pass the gate");
            }
            reader.run();
        } finally {
            released.release();
        }
        done.join();
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
