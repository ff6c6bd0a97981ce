package org.layph.internal.journal;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.layph.internal.Engine;
import org.layph.internal.state.StateImage;

/** Decides when a checkpoint is due, and writes it on a thread of its own. Recovery redoes the work since the last checkpoint, so one is due after a few seconds of work, but never so soon that checkpoints take a tenth of the time. */
final class Checkpointer implements AutoCloseable {
    private static final long LEAST_WORK_NANOS = Duration.ofSeconds(5).toNanos();
    private static final int WORK_PER_CHECKPOINT_TIME = 10;
    private static final long LEAST_JOURNAL_BYTES = 16 << 20;

    private final FolderFiles folder;
    private final int interval;
    private final Background thread = new Background("layph-checkpoint");
    private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
    private Place now;
    private Place attempted;
    private Place written;
    private long workNanos;
    private long size;
    private long count;
    private long failures;
    private long lastNanos;
    private @Nullable String unreported;

    /** A place in the journal: a record, with the batches and the bytes up to it. */
    record Place(long record, long batches, long bytes) {}

    Checkpointer(FolderFiles folder, int interval, Place written, long size, Place now) {
        this.folder = folder;
        this.interval = interval;
        this.written = written;
        attempted = written;
        this.size = size;
        this.now = now;
    }

    synchronized void countRecord(boolean isBatch, long bytes) {
        now = new Place(now.record() + 1, now.batches() + (isBatch ? 1 : 0), now.bytes() + bytes);
    }

    synchronized void countWork(long nanos) {
        workNanos += nanos;
    }

    synchronized boolean isDue() {
        if (!last.isDone()) {
            return false;
        }
        if (interval > 0) {
            return now.batches() - attempted.batches() >= interval;
        }
        return workNanos >= Math.max(LEAST_WORK_NANOS, WORK_PER_CHECKPOINT_TIME * lastNanos)
                || now.bytes() - attempted.bytes() >= Math.max(LEAST_JOURNAL_BYTES, size);
    }

    /** Starts a checkpoint of the present state, unless there is one. No batch may run during the call. */
    CompletableFuture<?> start(JournalWriter journal, Engine engine, Map<String, String> notes) {
        Place place;
        synchronized (this) {
            workNanos = 0;
            if (now.equals(attempted) && !last.isCompletedExceptionally()) {
                return last;
            }
            place = now;
            attempted = now;
        }
        long start = System.nanoTime();
        try {
            journal.startSegment();
        } catch (UncheckedIOException failure) {
            fail(failure);
            last = CompletableFuture.failedFuture(failure);
            return last;
        }
        try {
            StateImage copy = StateImage.copy(engine, notes);
            last = thread.start(() -> write(copy, place, start));
        } catch (OutOfMemoryError noRoomForACopy) {
            last = thread.start(() -> write(StateImage.view(engine, notes), place, start));
            last.exceptionally(failure -> null).join();
        }
        return last;
    }

    private void write(StateImage image, Place place, long start) {
        try {
            long bytes = image.write(folder.checkpoint(place.record()));
            folder.trim(place.record());
            synchronized (this) {
                written = place;
                size = bytes;
                count++;
                lastNanos = System.nanoTime() - start;
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            fail(failure);
            throw failure;
        }
    }

    private synchronized void fail(Throwable failure) {
        failures++;
        unreported = "a checkpoint failed, so the journal grows until one succeeds: " + failure.getMessage();
    }

    /** Returns a notice of the last failure, once. */
    synchronized Optional<String> takeNotice() {
        Optional<String> notice = Optional.ofNullable(unreported);
        unreported = null;
        return notice;
    }

    synchronized JournalLag lag() {
        return new JournalLag(
                now.batches() - written.batches(),
                now.bytes() - written.bytes(),
                count,
                failures,
                Duration.ofNanos(lastNanos));
    }

    /** Waits for a checkpoint that is being written. */
    @Override
    public void close() {
        thread.close();
    }
}
