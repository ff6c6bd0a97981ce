package org.layph.cli.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.layph.cli.internal.terminal.ClosedPipeException;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.formats.internal.output.FileReplacement;

/** A file that others read while it grows by one whole batch at a time. */
public final class BatchLog implements AutoCloseable {
    private final Path file;
    private final OutputStream target;
    private final boolean continued;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private Mark mark = new Mark(0, 0, 0);
    private boolean unread;

    /** A length of the log, with the size and the checksum of the last bytes before it. */
    private record Mark(long length, long tail, long checksum) {
        String text() {
            return length + " " + tail + " " + checksum;
        }

        Mark after(byte[] bytes) {
            CRC32C sum = new CRC32C();
            sum.update(bytes);
            return new Mark(length + bytes.length, bytes.length, sum.getValue());
        }
    }

    /** Creates the file, or empties it. */
    public BatchLog(Path file, Terminal terminal) {
        this(file, "", terminal);
    }

    /** If the file is the log that gave this {@link #mark()}, goes on from there: later batches will come again. */
    public BatchLog(Path file, String savedMark, Terminal terminal) {
        this.file = file;
        try {
            continued = isRegular() && cutBackTo(savedMark);
            target = Terminal.isStandard(file)
                    ? terminal.out()
                    : new FileOutputStream(file.toFile(), continued || FileReplacement.isDescriptor(file));
        } catch (IOException failure) {
            throw ClosedPipeException.orFailure(file.toString(), failure);
        }
    }

    /** The mark with which a log goes on from the end of the file as it is. */
    public static String markOfEnd(Path file) {
        if (Terminal.isStandard(file) || !Files.isRegularFile(file)) {
            return "";
        }
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(1, log.length())];
            log.seek(log.length() - tail.length);
            log.readFully(tail);
            return new Mark(log.length() - tail.length, 0, 0).after(tail).text();
        } catch (IOException failure) {
            throw ClosedPipeException.orFailure(file.toString(), failure);
        }
    }

    private boolean isRegular() {
        return !Terminal.isStandard(file) && !FileReplacement.isDescriptor(file) && Files.isRegularFile(file);
    }

    private boolean cutBackTo(String savedMark) throws IOException {
        if (!savedMark.matches("\\d{1,18} \\d{1,9} \\d{1,18}")) {
            return false;
        }
        long[] numbers = Arrays.stream(savedMark.split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        Mark saved = new Mark(numbers[0], numbers[1], numbers[2]);
        try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "rw")) {
            if (saved.tail() == 0 || saved.tail() > saved.length() || saved.length() > log.length()) {
                return false;
            }
            byte[] tail = new byte[(int) saved.tail()];
            log.seek(saved.length() - tail.length);
            log.readFully(tail);
            if (mark.after(tail).checksum() != saved.checksum()) {
                return false;
            }
            log.setLength(saved.length());
        }
        mark = saved;
        return true;
    }

    /** Whether the file already has its first lines, from the run that is being resumed. */
    public boolean isContinued() {
        return continued;
    }

    /** Forces the log to the disk, and returns its place for a checkpoint. */
    public String mark() {
        if (isRegular() && target instanceof FileOutputStream stream) {
            try {
                stream.getFD().sync();
            } catch (IOException failure) {
                throw ClosedPipeException.orFailure(file.toString(), failure);
            }
        }
        return mark.text();
    }

    /** Collects the lines of the current batch. */
    public OutputStream stream() {
        return pending;
    }

    public void writeLine(String line) {
        pending.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        endBatch();
    }

    /** Ends the lines that a log starts with, which a continued one has already. */
    void endHeader() {
        if (continued) {
            pending.reset();
        }
        endBatch();
    }

    /** Whether the reader of the pipe has gone. */
    public boolean isUnread() {
        return unread;
    }

    public void endBatch() {
        try {
            if (!unread && pending.size() > 0) {
                byte[] bytes = pendingBytes();
                target.write(bytes);
                mark = mark.after(bytes);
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

    @Override
    public void close() {
        try {
            target.close();
        } catch (IOException failure) {
            throw ClosedPipeException.orFailure(file.toString(), failure);
        }
    }
}
