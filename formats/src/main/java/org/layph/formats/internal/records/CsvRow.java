package org.layph.formats.internal.records;

import java.nio.charset.StandardCharsets;

/** Writes one record as a line of CSV. Text is always quoted, so it is never taken for a number, a comment or a missing value. */
final class CsvRow implements Records.Row {
    private final StringBuilder line = new StringBuilder();
    private boolean started;

    @Override
    public void number(String digits) {
        absent();
        line.append(digits);
    }

    @Override
    public void text(String text) {
        absent();
        line.append('"').append(text.replace("\"", "\"\"")).append('"');
    }

    @Override
    public void absent() {
        line.append(started ? "," : "");
        started = true;
    }

    /** Returns the line with its line feed, and starts the next. */
    byte[] take() {
        byte[] bytes = line.append('\n').toString().getBytes(StandardCharsets.UTF_8);
        line.setLength(0);
        started = false;
        return bytes;
    }
}
