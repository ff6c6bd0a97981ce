package org.layph.formats;

/** An input cannot be read. The message is one line, {@code file:line: cause}, or {@code file: cause}. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final long line;
    private final String reason;

    /** Blames a line, counted from 1; line 0 blames the whole file. */
    public BadInputException(String file, long line, String reason) {
        super((file + (line > 0 ? ":" + line : "") + ": " + reason).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
        this.file = file;
        this.line = line;
        this.reason = reason;
    }

    /** Returns the name of the file or stream. */
    public String file() {
        return file;
    }

    /** Returns the line, counted from 1, or 0 if no one line is at fault. */
    public long line() {
        return line;
    }

    /** Returns what is wrong. */
    public String reason() {
        return reason;
    }
}
