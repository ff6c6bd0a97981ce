package org.layph.formats.internal;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.records.Tables;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.UpdateBatch;

/** Cuts the lines of an update file into batches. */
public final class UpdateReader implements Batches {
    private final Input input;
    private final int batchSize;
    private final ReadSettings settings;
    private @Nullable Lines text;
    private @Nullable UpdateParser updates;
    private @Nullable InputFault failure;
    private LongArrayList lineNumbers = new LongArrayList();
    private long consumed;
    private boolean anyGood;

    /** Whether the last batch ended without a commit, so that one which follows at once still belongs to it. */
    private boolean cutByCount;

    public UpdateReader(Input input, int batchSize, ReadSettings settings) {
        this.input = input;
        this.batchSize = batchSize;
        this.settings = settings;
    }

    public static InputFault tooFewToSkip(String name, long found, long wanted) {
        return new InputFault(
                name, 0, "there are only " + found + " updates, and " + wanted + " were already consumed");
    }

    @Override
    public Optional<UpdateBatch> next() {
        UpdateBatch.Builder batch = UpdateBatch.builder();
        LongArrayList numbers = new LongArrayList();
        while (batch.size() < batchSize) {
            UpdateParser.Step step = step(batch);
            if (step == UpdateParser.Step.END && batch.size() == 0) {
                return Optional.empty();
            }
            if (step == UpdateParser.Step.UPDATE) {
                numbers.add(requireNonNull(text).lineInFile());
            } else if (batch.size() > 0 || !cutByCount) {
                break;
            }
            cutByCount = false;
        }
        cutByCount = batch.size() == batchSize;
        lineNumbers = numbers;
        consumed += batch.size();
        return Optional.of(batch.build());
    }

    @Override
    public void skip(long count) {
        long goal = consumed + count;
        while (consumed < goal) {
            UpdateParser.Step step = step(UpdateBatch.builder());
            if (step == UpdateParser.Step.END) {
                throw tooFewToSkip(name(), consumed, goal);
            }
            consumed += step == UpdateParser.Step.UPDATE ? 1 : 0;
            cutByCount = true;
        }
    }

    /** After a bad line every call fails again: going on would apply half of its batch. */
    private UpdateParser.Step step(UpdateBatch.Builder batch) {
        if (failure != null) {
            throw failure;
        }
        try {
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
        } catch (InputFault bad) {
            failure = bad;
            throw bad;
        }
    }

    private UpdateParser parser() {
        if (updates == null) {
            text = Tables.open(input.unpack(Input.Content.UPDATES), settings, Input.Content.UPDATES);
            updates = text.startsWithAny("{[") || (!input.isLive(Input.Content.UPDATES) && Tables.isJson(text))
                    ? new JsonUpdates(text)
                    : new UpdateLines(text);
        }
        return updates;
    }

    @Override
    public long consumed() {
        return consumed;
    }

    @Override
    public OptionalLong remaining() {
        long passed = text == null ? 0 : text.bytesPassed();
        return passed == 0 || passed > input.length()
                ? OptionalLong.empty()
                : OptionalLong.of(Math.round((double) consumed * (double) (input.length() - passed) / (double) passed));
    }

    @Override
    public String name() {
        return input.name();
    }

    @Override
    public long line(int position) {
        return position >= 0 && position < lineNumbers.size() ? lineNumbers.getLong(position) : 0;
    }

    @Override
    public void close() {
        input.close();
    }
}
