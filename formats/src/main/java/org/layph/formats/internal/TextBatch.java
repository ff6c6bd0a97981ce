package org.layph.formats.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/** A text as a source of exactly one batch. */
public final class TextBatch implements Batches {
    /** A byte-order mark overrules the encoding in the settings, which is not that of a string. */
    private static final String MARK = "\uFEFF";

    private final UpdateTexts.Parsed parsed;
    private final String name;
    private int skipped;
    private boolean taken;

    public TextBatch(String text, String name, ReadSettings settings) {
        this.name = name;
        parsed = new UpdateTexts(settings)
                .parse((text.startsWith(MARK) ? text : MARK + text).getBytes(StandardCharsets.UTF_8), name);
    }

    @Override
    public Optional<UpdateBatch> next() {
        if (taken) {
            return Optional.empty();
        }
        taken = true;
        List<Update> updates = parsed.batch().updates();
        return Optional.of(UpdateBatch.of(updates.subList(skipped, updates.size())));
    }

    @Override
    public long consumed() {
        return taken ? parsed.batch().size() : skipped;
    }

    @Override
    public void skip(long updates) {
        if (updates > parsed.batch().size() - consumed()) {
            throw UpdateReader.tooFewToSkip(name, parsed.batch().size(), consumed() + updates);
        }
        skipped += (int) Math.max(0, updates);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long line(int position) {
        return position >= 0 && position < parsed.lines().size() - skipped
                ? parsed.lines().getLong(skipped + position)
                : 0;
    }

    @Override
    public void close() {}
}
