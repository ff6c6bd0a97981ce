package org.layph.internal.access;

import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.internal.EngineDefect;

/** Admits many readers or one writer, and refuses all once the engine is closed or a writer has failed half way. */
public final class EngineLock {
    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    private @Nullable String refusal;

    public <T extends @Nullable Object> T read(Supplier<T> reader) {
        lock.readLock().lock();
        try {
            checkOpen();
            return reader.get();
        } finally {
            lock.readLock().unlock();
        }
    }

    public <T> T write(Supplier<T> writer) {
        return writeThenRead(writer, () -> {});
    }

    /** Runs the writer and then the reader, and admits no other writer between them. */
    public <T> T writeThenRead(Supplier<T> writer, Runnable reader) {
        T result;
        lockForWriting();
        try {
            checkOpen();
            result = writer.get();
            lock.readLock().lock();
        } catch (Error | EngineDefect fatal) {
            refusal = "the engine cannot be used after " + fatal;
            throw fatal;
        } finally {
            lock.writeLock().unlock();
        }
        try {
            reader.run();
            return result;
        } finally {
            lock.readLock().unlock();
        }
    }

    public void writeIfOpen(Runnable writer) {
        lockForWriting();
        try {
            if (refusal == null) {
                writer.run();
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    public void close(Runnable closer) {
        lockForWriting();
        try {
            refusal = "the engine is closed";
            closer.run();
        } finally {
            lock.writeLock().unlock();
        }
    }

    private void lockForWriting() {
        if (lock.getReadHoldCount() > 0 || lock.isWriteLockedByCurrentThread()) {
            throw new IllegalStateException(
                    "the engine cannot be changed from within a reader, a listener or a monitor");
        }
        lock.writeLock().lock();
    }

    private void checkOpen() {
        if (refusal != null) {
            throw new IllegalStateException(refusal);
        }
    }
}
