package org.layph.formats.internal.text;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.ReadSettings;
import org.layph.formats.internal.fault.InputFault;

/**
 * A cursor over the lines of UTF-8 text, which end in LF, CRLF or CR. The current line is a slice of {@link #bytes()},
 * valid until the cursor moves. It never waits for a byte beyond the end of the line that it returns.
 */
public final class Lines {
    private static final int LONGEST_LINE = 256 << 20;
    private static final int LONGEST_EXCERPT = 60;
    private static final int SMALLEST_BUFFER = 64;

    private final Input input;
    private final ReadSettings settings;
    private final int longestLine =
            (int) Math.min(LONGEST_LINE, Runtime.getRuntime().maxMemory() / 16);
    private final Set<String> noticed;
    private byte[] bytes;
    private int filled;
    private long bytesRead;
    private boolean ended;
    private boolean hashStartsNames;
    private @Nullable InputFault firstBadRow;
    private long badRows;
    private int start;
    private int end;
    private int next;
    private long number;
    private long linesRead;
    private boolean afterCarriageReturn;

    private int mark = -1;
    private long linesAtMark;
    private boolean afterCarriageReturnAtMark;

    public Lines(Input input, ReadSettings settings) {
        this(input, settings, 1 << 16, new HashSet<>());
    }

    /** For one of many short texts: the buffer starts at this size, and the kinds of notice given so far are shared. */
    public Lines(Input input, ReadSettings settings, int bufferSize, Set<String> noticed) {
        this.noticed = noticed;
        bytes = new byte[Math.max(SMALLEST_BUFFER, bufferSize)];
        this.input = input;
        this.settings = settings;
        hashStartsNames = Boolean.FALSE.equals(settings.rules().hashComments());
        input.decode(settings.encoding());
    }

    public Input input() {
        return input;
    }

    public ReadSettings settings() {
        return settings;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The number of the current line, from 1. */
    public long number() {
        return number;
    }

    /** The number of bytes up to the end of the current line. */
    public long bytesPassed() {
        return bytesRead - (filled - next);
    }

    /** Moves to the next line; false at the end. */
    public boolean next() {
        start = next;
        end = next;
        if (!hasMore()) {
            return false;
        }
        start = next;
        number = linesRead + 1;
        scan();
        // Files that were joined keep their byte-order marks.
        if (end - start >= 3 && bytes[start] == (byte) 0xef && bytes[start + 1] == (byte) 0xbb) {
            start += bytes[start + 2] == (byte) 0xbf ? 3 : 0;
        }
        return true;
    }

    /** Moves to the next line that is neither blank nor starts with one of these characters. */
    public boolean nextContent(String commentMarks) {
        while (next()) {
            if (first() >= 0 && !isComment(commentMarks)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the line starts with one of these marks. A backtick stands for a Markdown fence; #N/A is no comment. */
    public boolean isComment(String marks) {
        int first = first();
        if (first < 0 || marks.indexOf(first) < 0) {
            return false;
        }
        if (first == '#' && hashStartsNames && HashNames.startsWithName(text())) {
            return false;
        }
        return first == '`'
                ? text().startsWith("```")
                : first != '#' || !Fields.SPREADSHEET_ERROR.matcher(text()).lookingAt();
    }

    /** Joins the next line to the current one, line end included; false if there is none. */
    boolean extend() {
        if (!hasMore()) {
            return false;
        }
        scan();
        return true;
    }

    /** The first byte of the line that is not blank, or -1. */
    public int first() {
        for (int at = start; at < end; at++) {
            if (!isBlank(bytes[at])) {
                return bytes[at] & 0xff;
            }
        }
        return -1;
    }

    /** Spaces, tabs, and the padding and end-of-file characters that old programs leave. */
    static boolean isBlank(byte character) {
        return character <= ' '
                && (character == ' ' || character == '\t' || character == 0 || character == 0x1a || character == '\f');
    }

    /** The start of the line, stripped, for recognising keywords; never for names. */
    public String text() {
        return new String(bytes, start, Math.min(end - start, 1 << 16), StandardCharsets.UTF_8).trim();
    }

    /** Keeps everything from the next line on, until {@link #reset()} returns there. */
    public void mark() {
        mark = next;
        linesAtMark = linesRead;
        afterCarriageReturnAtMark = afterCarriageReturn;
    }

    public int bytesSinceMark() {
        return next - mark;
    }

    public void reset() {
        next = mark;
        linesRead = linesAtMark;
        afterCarriageReturn = afterCarriageReturnAtMark;
        mark = -1;
    }

    /** Buffers about this much unread text, and returns where it ends. It begins at {@link #unread()}. */
    public int buffer(int wanted) {
        start = next;
        end = next;
        boolean more = hasMore();
        while (more && filled - next < wanted) {
            more = fill();
        }
        return filled;
    }

    /** Up to this many bytes of the unread text, one character each. */
    public String head(int length) {
        int available = buffer(length) - next;
        return new String(bytes, next, Math.min(length, available), StandardCharsets.ISO_8859_1);
    }

    /** Whether the first unread byte is one of these. It waits for one byte only. */
    public boolean startsWithAny(String characters) {
        return hasMore() && characters.indexOf(bytes[next]) >= 0;
    }

    /** Passes over white space, which XML forbids before its declaration, and returns the number of line ends in it. */
    public long skipWhiteSpace() {
        long lineEnds = 0;
        while (hasMore() && Character.isWhitespace(bytes[next])) {
            lineEnds += bytes[next++] == '\n' ? 1 : 0;
        }
        return lineEnds;
    }

    /** The unread text, for a parser that counts lines itself and tells {@link #blame} where it is. */
    public InputStream rest() {
        return new InputStream() {
            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] target, int from, int length) {
                int count = Math.min(length, buffer(1) - next);
                System.arraycopy(bytes, next, target, from, count);
                next += count;
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    public void blame(long line) {
        number = line;
    }

    public int unread() {
        return next;
    }

    /** Passes over whole lines that the caller has read straight from the buffer, each to its line feed. */
    public void skipTo(int position, int lines) {
        next = position;
        linesRead += lines;
        number = linesRead;
    }

    /** Unless the user has said otherwise, takes a line that begins with # and a word for a row from now on. */
    public void letHashStartNames() {
        hashStartsNames = !Boolean.TRUE.equals(settings.rules().hashComments());
    }

    public boolean hashStartsNames() {
        return hashStartsNames;
    }

    /** The line or row of the user's file that the current line came from. */
    public long lineInFile() {
        return input.lineInFile(number);
    }

    public ReadFacts facts() {
        return input.facts();
    }

    public InputFault error(String reason) {
        return error(number, reason);
    }

    /** Line 0 blames the whole file. */
    public InputFault error(long line, String reason) {
        return new InputFault(input.name(), input.lineInFile(line), reason);
    }

    /** Counts a bad row if the user wants such rows skipped, and otherwise throws its fault. */
    public void skipBadRow(InputFault fault) {
        if (fault.needsDecision()) {
            throw fault;
        }
        if (!settings.rules().skipBadRows()) {
            throw new InputFault(fault.file(), fault.line(), fault.reason() + "; --skip-bad-rows skips such rows");
        }
        firstBadRow = firstBadRow == null ? fault : firstBadRow;
        badRows++;
        facts().skipRow();
    }

    /** Reports the bad rows so far. A file of nothing else was misread as a whole, so then the first is thrown. */
    public void reportBadRows(boolean anyGood) {
        InputFault first = firstBadRow;
        if (first != null && !anyGood) {
            throw new InputFault(first.file(), first.line(), first.reason() + "; every row is bad");
        }
        if (first != null) {
            notice(
                    "bad rows " + badRows,
                    0,
                    "skipped " + (badRows == 1 ? "1 bad row, at" : badRows + " bad rows, the first at") + " line "
                            + first.line() + ": " + first.reason());
        }
    }

    /** Tells the user, once for each kind of doubt. */
    public void notice(String kind, long line, String message) {
        if (noticed.add(kind)) {
            String notice = input.name() + (line > 0 ? ":" + input.lineInFile(line) : "") + ": " + message;
            settings.monitor().notice(notice.replaceAll("\\p{Cc}+", " "));
        }
    }

    /** Text from the file as a message shows it. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    private boolean hasMore() {
        if (afterCarriageReturn && (next < filled || fill()) && bytes[next] == '\n') {
            next++;
        }
        afterCarriageReturn = false;
        return next < filled || fill();
    }

    private void scan() {
        do {
            int at = next;
            while (at < filled && bytes[at] != '\n' && bytes[at] != '\r') {
                at++;
            }
            next = at;
            if (next - start > longestLine) {
                throw error("the line is longer than " + (longestLine >> 20) + " MB, or a quote in it is never closed");
            }
        } while (next == filled && fill());
        end = next;
        linesRead++;
        if (next < filled) {
            afterCarriageReturn = bytes[next++] == '\r';
        }
    }

    private boolean fill() {
        if (ended) {
            return false;
        }
        if (filled == bytes.length) {
            int keep = mark >= 0 ? Math.min(mark, start) : start;
            byte[] target = filled - keep > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
            System.arraycopy(bytes, keep, target, 0, filled - keep);
            bytes = target;
            filled -= keep;
            start -= keep;
            end -= keep;
            next -= keep;
            mark -= mark >= 0 ? keep : 0;
        }
        int count = input.read(bytes, filled, bytes.length - filled, linesRead + 1);
        ended = count < 0;
        filled += Math.max(0, count);
        bytesRead += Math.max(0, count);
        return !ended;
    }
}
