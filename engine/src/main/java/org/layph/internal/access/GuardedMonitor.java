package org.layph.internal.access;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.graph.Monitor;

/**
 * Wraps a user's monitor, so that its exceptions cannot stop a batch half way. Only the thread that may change the
 * engine calls this class.
 */
public final class GuardedMonitor implements Monitor {
    private final Monitor monitor;
    private boolean holding;
    private @Nullable RuntimeException held;

    public GuardedMonitor(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Runs work that must not be cut short. The monitor's first exception is caught and kept in {@link #held}. */
    public <T> T holdingErrors(Supplier<T> work) {
        held = null;
        holding = true;
        try {
            return work.get();
        } finally {
            holding = false;
        }
    }

    /** The monitor's first exception during the last {@link #holdingErrors}, or null if there was none. */
    public @Nullable RuntimeException held() {
        return held;
    }

    @Override
    public void progress(String stage, long done, long total) {
        call(() -> monitor.progress(stage, done, total));
    }

    @Override
    public void notice(String message) {
        call(() -> monitor.notice(message));
    }

    private void call(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException thrown) {
            if (!holding) {
                throw thrown;
            }
            held = held == null ? thrown : held;
        }
    }
}
