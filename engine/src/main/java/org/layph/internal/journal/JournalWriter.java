package org.layph.internal.journal;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.layph.formats.internal.output.Disk;
import org.layph.formats.internal.text.Input;
import org.layph.internal.state.JournalRecord;

/** Appends records to the last segment, in three steps. {@link #stage} writes a record with a wrong checksum, so a full disk shows before anything has changed, and a crash leaves nothing to replay. {@link #commit} mends the checksum and syncs, beside the caller's work. {@link #await} returns once the record is safe.
 *
 * <p>It uses no channel on the caller's thread, since an interrupt would close one. For one thread at a time. */
public final class JournalWriter implements AutoCloseable {
    private final FolderFiles folder;
    private final FolderLock lock;
    private final Opener opener;
    private final Background syncs = new Background("layph-journal");
    private RandomAccessFile file;
    private long segment;
    private long length;
    private long lastRecord;
    private int stagedSize;
    private byte stagedEnd;
    private CompletableFuture<?> sync = CompletableFuture.completedFuture(true);

    /** Opens a segment for writing. Tests give one whose disk fails. */
    @FunctionalInterface
    public interface Opener {
        Opener DISK = path -> new RandomAccessFile(path.toFile(), "rw");

        RandomAccessFile open(Path path) throws IOException;
    }

    /** Cuts off what is torn. A killed process may have left a whole record unsynced, so the rest is synced now. */
    JournalWriter(FolderFiles folder, FolderLock lock, Opener opener, JournalReader.End end) {
        this.folder = folder;
        this.lock = lock;
        this.opener = opener;
        segment = end.segment();
        length = end.length();
        lastRecord = end.lastRecord();
        try {
            // The lock must never name a record that is cut off or not yet synced.
            lock.acknowledge(Math.min(lock.acknowledged(), lastRecord));
            file = open(segment, length);
            lock.acknowledge(lastRecord);
        } catch (UncheckedIOException failure) {
            syncs.close();
            throw failure;
        }
    }

    private RandomAccessFile open(long number, long intactLength) {
        Path path = folder.segment(number);
        try {
            RandomAccessFile opened = opener.open(path);
            try {
                opened.setLength(intactLength);
                opened.getFD().sync();
            } catch (IOException failure) {
                opened.close();
                throw failure;
            }
            Background.await(syncs.start(() -> Disk.forceFolder(folder.path())));
            return opened;
        } catch (IOException failure) {
            throw cannotWrite(path, failure);
        }
    }

    long lastRecord() {
        return lastRecord;
    }

    /** Returns the record's size. The next step is {@link #commit}, or after any failure {@link #takeBack}. */
    int stage(JournalRecord record) {
        byte[] frame = record.frame();
        stagedSize = frame.length;
        stagedEnd = frame[stagedSize - 1];
        frame[stagedSize - 1] = (byte) ~stagedEnd;
        try {
            if (file.length() != length) {
                cutBack();
            }
            file.seek(length);
            file.write(frame);
            return stagedSize;
        } catch (IOException failure) {
            throw cannotWrite(folder.segment(segment), failure);
        }
    }

    void commit() {
        sync = syncs.start(this::mendAndSync);
    }

    private void mendAndSync() {
        try {
            file.seek(length + stagedSize - 1);
            file.write(stagedEnd);
            file.getFD().sync();
        } catch (IOException failure) {
            throw cannotWrite(folder.segment(segment), failure);
        }
    }

    void await() {
        Background.await(sync);
        length += stagedSize;
        lock.acknowledge(++lastRecord);
    }

    /** Removes the staged record, committed or not. If that fails, the next write tries again. */
    void takeBack() {
        sync.exceptionally(failure -> null).join();
        try {
            cutBack();
        } catch (IOException ignored) {
            // The caller is reporting the failure that led here.
        }
    }

    private void cutBack() throws IOException {
        file.setLength(length);
        file.getFD().sync();
    }

    /** Makes the next record the first of a segment, so that a checkpoint of the present state supersedes whole files. */
    void startSegment() {
        if (length == 0) {
            return;
        }
        Path next = folder.segment(lastRecord + 1);
        try {
            cutBack();
            RandomAccessFile finished = file;
            file = open(lastRecord + 1, 0);
            segment = lastRecord + 1;
            length = 0;
            finished.close();
        } catch (IOException failure) {
            throw cannotWrite(next, failure);
        } finally {
            if (length > 0) {
                next.toFile().delete();
            }
        }
    }

    private static UncheckedIOException cannotWrite(Path path, IOException failure) {
        return new UncheckedIOException(path + ": cannot write: " + Input.describe(failure), failure);
    }

    @Override
    public void close() {
        syncs.close();
        try {
            file.close();
        } catch (IOException failure) {
            throw cannotWrite(folder.segment(segment), failure);
        }
    }
}
