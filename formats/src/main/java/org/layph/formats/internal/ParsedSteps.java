package org.layph.formats.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.UpdateBatch;

/** Parses a stream on the caller's thread, and never reads beyond the step that it gives. */
final class ParsedSteps implements UpdateSteps {
    private final Input input;
    private final ReadSettings settings;
    private @Nullable Lines text;
    private @Nullable UpdateParser updates;
    private boolean anyGood;

    ParsedSteps(Input input, ReadSettings settings) {
        this.input = input;
        this.settings = settings;
    }

    @Override
    public UpdateParser.Step step(UpdateBatch.Builder batch) {
        UpdateParser parser = parser();
        Lines lines = requireNonNull(text);
        while (parser.advance()) {
            try {
                UpdateParser.Step step = parser.parse(batch);
                anyGood = true;
                return step;
            } catch (InputFault bad) {
                lines.skipBadRow(bad);
                // A live stream may never end, so its first bad row is reported at once.
                if (input.isLive(Input.Content.UPDATES) && lines.facts().skippedRows() == 1) {
                    lines.reportBadRows(true);
                }
            }
        }
        lines.reportBadRows(anyGood || input.isLive(Input.Content.UPDATES));
        return UpdateParser.Step.END;
    }

    private UpdateParser parser() {
        if (updates == null) {
            text = Tables.open(input.unpack(Input.Content.UPDATES), settings, Input.Content.UPDATES);
            updates = UpdateParser.isJson(text, !input.isLive(Input.Content.UPDATES))
                    ? new JsonUpdates(text)
                    : new UpdateLines(text, false);
        }
        return updates;
    }

    @Override
    public long line() {
        return requireNonNull(text).lineInFile();
    }

    @Override
    public double sharePassed() {
        long passed = text == null ? 0 : text.bytesPassed();
        return passed == 0 || passed > input.length() ? Double.NaN : (double) passed / (double) input.length();
    }

    @Override
    public void close() {
        input.close();
    }
}
