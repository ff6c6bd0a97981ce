package org.layph.formats.internal;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Input;
import org.layph.formats.internal.text.Lines;
import org.layph.graph.UpdateBatch;

/** Cuts the lines of an update file into batches. */
public final class UpdateReader implements Batches {
    private final Input input;
    private final int batchSize;
    private final ReadSettings settings;
    private @Nullable Lines text;
    private @Nullable UpdateLines updates;
    private @Nullable InputFault failure;
    private LongArrayList lineNumbers = new LongArrayList();
    private long consumed;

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
            UpdateLines.Step step = step(batch);
            if (step == UpdateLines.Step.END && batch.size() == 0) {
                return Optional.empty();
            }
            if (step == UpdateLines.Step.UPDATE) {
                numbers.add(lines().number());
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
            UpdateLines.Step step = step(UpdateBatch.builder());
            if (step == UpdateLines.Step.END) {
                throw tooFewToSkip(name(), consumed, goal);
            }
            consumed += step == UpdateLines.Step.UPDATE ? 1 : 0;
            cutByCount = true;
        }
    }

    /** After a bad line every call fails again: going on would apply half of its batch. */
    private UpdateLines.Step step(UpdateBatch.Builder batch) {
        if (failure != null) {
            throw failure;
        }
        try {
            return lines().read(batch);
        } catch (InputFault bad) {
            failure = bad;
            throw bad;
        }
    }

    private UpdateLines lines() {
        if (updates == null) {
            text = new Lines(input.unpack(Input.Content.UPDATES), settings);
            updates = new UpdateLines(text);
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
