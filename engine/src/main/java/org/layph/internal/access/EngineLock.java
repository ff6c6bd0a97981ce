package org.layph.internal.access;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.internal.EngineDefect;

/**
 * Admits one writer at a time, and readers at all times, by the left-right technique. A writer first sends new readers to a standby copy, and waits
 * for those who still read the engine. After its change it sends new readers back, waits for those on the standby, and brings that up to date.
 *
 * <p>It refuses all once the engine is closed or a writer has failed half way.
 */
public final class EngineLock {
    private static final int SPINS_BEFORE_PARKING = 200;

    private final ReentrantLock writers = new ReentrantLock();
    private final Side engine = new Side();
    private final Side standby = new Side();
    private final ThreadLocal<Visit> visits = ThreadLocal.withInitial(Visit::new);
    private volatile @Nullable Runnable updateStandby;
    private volatile Side open = engine;
    private volatile @Nullable String refusal;

    /** The readers of the engine or of the standby. */
    private static final class Side {
        final AtomicInteger readers = new AtomicInteger();
        volatile @Nullable Thread waitingWriter;

        void leave() {
            if (readers.decrementAndGet() == 0) {
                LockSupport.unpark(waitingWriter);
            }
        }

        /** An interrupt does not end the wait, and stays set. */
        void awaitEmpty() {
            for (int spins = 0; spins < SPINS_BEFORE_PARKING && readers.get() > 0; spins++) {
                Thread.onSpinWait();
            }
            boolean interrupted = false;
            waitingWriter = Thread.currentThread();
            while (readers.get() > 0) {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
            waitingWriter = null;
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The side that one thread is reading, which its nested reads keep to. */
    private static final class Visit {
        @Nullable
        Side side;
    }

    /** From now on readers do not wait, and the task brings their standby up to date. Call it before other threads know the lock. */
    public void useStandby(Runnable update) {
        updateStandby = update;
    }

    public <T extends @Nullable Object> T read(Supplier<T> reader) {
        return read(reader, updateStandby == null);
    }

    /** Waits for a writer, in order to read the engine itself. Within another read it keeps to that one's side. */
    public <T extends @Nullable Object> T readEngine(Supplier<T> reader) {
        return read(reader, true);
    }

    /** Whether the read that this thread is in must use the standby. */
    public boolean readsStandby() {
        return standby.equals(visits.get().side);
    }

    private <T extends @Nullable Object> T read(Supplier<T> reader, boolean waits) {
        Visit visit = visits.get();
        if (visit.side != null) {
            checkOpen();
            return reader.get();
        }
        Side side = enter(waits);
        visit.side = side;
        try {
            checkOpen();
            return reader.get();
        } finally {
            visit.side = null;
            side.leave();
        }
    }

    private Side enter(boolean waits) {
        if (writers.isHeldByCurrentThread()) {
            engine.readers.incrementAndGet();
            return engine;
        }
        while (true) {
            Side side = open;
            if (waits && side.equals(standby)) {
                writers.lock();
                try {
                    return enter(true);
                } finally {
                    writers.unlock();
                }
            }
            side.readers.incrementAndGet();
            // A writer that turned readers away in between may not have seen this one.
            if (side.equals(open)) {
                return side;
            }
            side.leave();
        }
    }

    public <T> T write(Supplier<T> writer) {
        return writeThenRead(writer, () -> {});
    }

    /** Runs the writer and then the reader, and admits no other writer between them. */
    public <T> T writeThenRead(Supplier<T> writer, Runnable reader) {
        lockForWriting();
        try {
            checkOpen();
            T result = change(writer);
            read(() -> {
                reader.run();
                return reader;
            });
            return result;
        } finally {
            writers.unlock();
        }
    }

    public void writeIfOpen(Runnable writer) {
        lockForWriting();
        try {
            if (refusal == null) {
                change(() -> {
                    writer.run();
                    return writer;
                });
            }
        } finally {
            writers.unlock();
        }
    }

    public void close(Runnable closer) {
        lockForWriting();
        try {
            change(() -> {
                refusal = "the engine is closed";
                closer.run();
                return closer;
            });
        } finally {
            writers.unlock();
        }
    }

    private <T> T change(Supplier<T> writer) {
        turnTo(standby, engine);
        try {
            return refusingAfterFatal(writer);
        } finally {
            turnTo(engine, standby);
            Runnable update = updateStandby;
            if (update != null && refusal == null) {
                refusingAfterFatal(() -> {
                    update.run();
                    return update;
                });
            }
        }
    }

    private void turnTo(Side next, Side previous) {
        open = next;
        previous.awaitEmpty();
    }

    private <T> T refusingAfterFatal(Supplier<T> work) {
        try {
            return work.get();
        } catch (Error | EngineDefect fatal) {
            refusal = "the engine cannot be used after " + fatal;
            throw fatal;
        }
    }

    private void lockForWriting() {
        if (visits.get().side != null || writers.isHeldByCurrentThread()) {
            throw new IllegalStateException(
                    "the engine cannot be changed from within a reader, a listener or a monitor");
        }
        writers.lock();
    }

    private void checkOpen() {
        String reason = refusal;
        if (reason != null) {
            throw new IllegalStateException(reason);
        }
    }
}
