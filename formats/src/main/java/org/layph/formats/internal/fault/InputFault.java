package org.layph.formats.internal.fault;

/** An input cannot be read. Each public entry point restates this as the {@code BadInputException} that users catch. */
public final class InputFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String file;
    private final long line;
    private boolean needsDecision;

    /** Blames a line, counted from 1; line 0 blames the whole file. */
    public InputFault(String file, long line, String reason) {
        super(reason);
        this.file = file;
        this.line = line;
    }

    public String file() {
        return file;
    }

    public long line() {
        return line;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** Marks a fault that only an option can settle. Its row may be sound, so it is never skipped as a bad row. */
    public InputFault needingDecision() {
        needsDecision = true;
        return this;
    }

    public boolean needsDecision() {
        return needsDecision;
    }
}
