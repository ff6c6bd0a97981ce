package org.layph.internal.journal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** One thread that runs tasks in order. An interrupt of the thread that waits neither stops them nor ends the wait. */
final class Background implements AutoCloseable {
    private final ExecutorService thread;

    Background(String name) {
        thread = Executors.newSingleThreadExecutor(task -> {
            Thread daemon = new Thread(task, name);
            daemon.setDaemon(true);
            return daemon;
        });
    }

    CompletableFuture<?> start(Runnable task) {
        return CompletableFuture.runAsync(task, thread);
    }

    /** Waits for a task, and throws what it threw. */
    static void await(CompletableFuture<?> task) {
        try {
            task.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Waits for all tasks. */
    @Override
    public void close() {
        await(start(thread::shutdown));
    }
}
