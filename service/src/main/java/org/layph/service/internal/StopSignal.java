package org.layph.service.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.layph.cli.internal.terminal.Failures;
import org.layph.cli.internal.terminal.Terminal;

/** Turns SIGTERM and Ctrl-C into an orderly end, with the exit status of that end. An interrupt of the waiting thread stops the service too. */
final class StopSignal {
    private final CompletableFuture<Boolean> asked = new CompletableFuture<>();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Thread onExit = new Thread(this::stopAndExit);

    /** From now on a signal waits for the end of {@link #around}. */
    void listen() {
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** The JVM would report the signal as a failure, and only halting from a hook sets another status. */
    private void stopAndExit() {
        asked.complete(true);
        Runtime.getRuntime().halt(status.join());
    }

    /** Waits for a signal, or for the other event. */
    void await(CompletableFuture<?> other) {
        try {
            CompletableFuture.anyOf(asked, other).get();
        } catch (InterruptedException | ExecutionException stop) {
            // The interrupt has been obeyed. Kept, it would cancel the last checkpoint.
        }
    }

    /** Runs the service, and if a signal has come, reports its outcome and lets the JVM exit. */
    void around(Runnable service, Terminal terminal) {
        try {
            service.run();
        } catch (RuntimeException | Error failure) {
            if (release()) {
                throw failure;
            }
            status.complete(Failures.report(failure, terminal));
            return;
        }
        if (!release()) {
            status.complete(0);
        }
    }

    /** Returns false if the JVM is already exiting. */
    private boolean release() {
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }
}
