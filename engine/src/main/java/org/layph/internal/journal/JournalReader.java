package org.layph.internal.journal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.BadInputException;
import org.layph.internal.state.Frames;
import org.layph.internal.state.JournalRecord;

/** Reads the records after a checkpoint, and tells a torn end from damage. A record is synced before the next is begun, so a crash can tear only the last one. */
final class JournalReader {
    private static final int LONGEST_FRAME = Integer.MAX_VALUE - 16;

    private final FolderFiles folder;
    private final Consumer<JournalRecord> records;
    private long last;
    private long bytes;

    /** Where the intact journal ends.
     *
     * @param segment the number of the last segment
     * @param length the intact bytes of that segment
     * @param lastRecord the number of the last intact record, or of the checkpoint
     * @param bytes the intact bytes of all segments
     * @param tornBytes the bytes after the last intact record */
    record End(long segment, long length, long lastRecord, long bytes, long tornBytes) {}

    private JournalReader(FolderFiles folder, long checkpoint, Consumer<JournalRecord> records) {
        this.folder = folder;
        this.records = records;
        last = checkpoint;
    }

    /** Gives the consumer every intact record, in order, or throws a {@link BadInputException}. */
    static End read(FolderFiles folder, long checkpoint, Consumer<JournalRecord> records) {
        JournalReader reader = new JournalReader(folder, checkpoint, records);
        End end = null;
        for (long segment : folder.index().segmentsAfter(checkpoint)) {
            if (segment <= reader.last && folder.segment(segment).toFile().length() == 0) {
                // The start of this segment failed, and the one before it went on.
                continue;
            }
            if (end != null && end.tornBytes() > 0) {
                throw reader.badRecord(folder.segment(end.segment()), end.length());
            }
            if (segment != reader.last + 1) {
                throw FolderFiles.damaged(
                        folder.segment(segment),
                        "it should begin with record " + (reader.last + 1)
                                + ", so a file before it is missing or cut short");
            }
            end = reader.readSegment(segment);
        }
        // A segment is created before the checkpoint that it follows.
        if (end == null) {
            throw FolderFiles.damaged(folder.segment(checkpoint + 1), "this file is missing");
        }
        return end;
    }

    private End readSegment(long segment) {
        Path file = folder.segment(segment);
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file))) {
            long size = Files.size(file);
            long length = 0;
            while (length < size) {
                long frameSize = frameSize(stream, file).orElse(1);
                byte[] frame = stream.readNBytes((int) Math.min(LONGEST_FRAME, frameSize));
                if (!Frames.isIntact(frame)) {
                    if (holdsFrame(stream, file)) {
                        throw badRecord(file, length);
                    }
                    break;
                }
                accept(JournalRecord.of(frame, file.toString()), file);
                length += frameSize;
            }
            bytes += length;
            return new End(segment, length, last, bytes, size - length);
        } catch (IOException failure) {
            throw FolderFiles.unreadable(file, failure);
        }
    }

    private void accept(JournalRecord record, Path file) {
        Cancellation.check();
        if (record.number() != last + 1) {
            throw FolderFiles.damaged(
                    file, "record " + record.number() + " stands where record " + (last + 1) + " must");
        }
        last++;
        records.accept(record);
    }

    private static OptionalLong frameSize(InputStream stream, Path file) throws IOException {
        stream.mark(Frames.HEADER_SIZE);
        byte[] start = stream.readNBytes(Frames.HEADER_SIZE);
        stream.reset();
        return Frames.size(start, file.toString());
    }

    /** Whether a frame begins anywhere in the rest of the stream. */
    private static boolean holdsFrame(InputStream stream, Path file) throws IOException {
        while (frameSize(stream, file).isEmpty()) {
            if (stream.read() < 0) {
                return false;
            }
        }
        return true;
    }

    private BadInputException badRecord(Path file, long offset) {
        return FolderFiles.damaged(
                file, "record " + (last + 1) + ", at byte " + offset + ", fails its checksum, and is not the last");
    }
}
