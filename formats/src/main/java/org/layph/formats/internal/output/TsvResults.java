package org.layph.formats.internal.output;

import java.io.OutputStream;

/** Results as tab-separated lines. */
final class TsvResults implements ResultWriter {
    private final TextOutput output;
    private boolean inRow;

    TsvResults(OutputStream stream) {
        this.output = new TextOutput(stream);
    }

    @Override
    public ResultWriter text(String text) {
        cell().text(text.replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r"));
        return this;
    }

    @Override
    public ResultWriter integer(long value) {
        cell().integer(value);
        return this;
    }

    @Override
    public ResultWriter number(double value) {
        cell().number(value);
        return this;
    }

    @Override
    public void endRow() {
        output.ascii('\n');
        inRow = false;
    }

    @Override
    public void flush() {
        output.flush();
    }

    private TextOutput cell() {
        if (inRow) {
            output.ascii('\t');
        }
        inRow = true;
        return output;
    }
}
