package org.layph.cli.internal;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.zip.GZIPOutputStream;

/**
 * A file that others read while it grows by one whole batch at a time. An interrupt from the keyboard waits for the
 * batch that is being written.
 */
public final class BatchLog implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 2;

    private final Path file;
    private final OutputStream target;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Lock writing = new ReentrantLock();
    private final Thread onExit = new Thread(this::stopWriting);
    private boolean unread;

    /** Creates the file, or empties it. */
    public BatchLog(Path file, Terminal terminal) {
        this.file = file;
        try {
            target = Terminal.isStandard(file)
                    ? terminal.out()
                    : new FileOutputStream(file.toFile(), file.startsWith("/dev"));
        } catch (IOException failure) {
            throw ClosedPipeException.orFailure(file.toString(), failure);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Collects the lines of the current batch. */
    public OutputStream stream() {
        return pending;
    }

    public void writeLine(String line) {
        pending.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        endBatch();
    }

    /** Whether the reader of the pipe has gone. */
    boolean isUnread() {
        return unread;
    }

    public void endBatch() {
        writing.lock();
        try {
            if (!unread && pending.size() > 0) {
                target.write(pendingBytes());
            }
        } catch (ClosedPipeException gone) {
            unread = true;
        } catch (IOException failure) {
            RuntimeException cause = ClosedPipeException.orFailure(file.toString(), failure);
            unread = cause instanceof ClosedPipeException;
            if (!unread) {
                throw cause;
            }
        } finally {
            pending.reset();
            writing.unlock();
        }
    }

    /** Gzip members may follow each other, so a compressed log too is whole after each batch. */
    private byte[] pendingBytes() throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            return pending.toByteArray();
        }
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(member)) {
            pending.writeTo(gzip);
        }
        return member.toByteArray();
    }

    /** Takes the lock for good; a blocked pipe must not hold up the exit. */
    private void stopWriting() {
        try {
            writing.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        try {
            target.close();
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IOException failure) {
            throw ClosedPipeException.orFailure(file.toString(), failure);
        } catch (IllegalStateException exiting) {
            unread = true;
        }
    }
}
