package org.layph.formats.internal;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.layph.formats.internal.fault.InputFault;
import org.layph.formats.internal.text.Input;
import org.layph.graph.UpdateBatch;

/** Cuts the lines of an update file into batches. */
public final class UpdateReader implements Batches {
    private final Input input;
    private final UpdateSteps steps;
    private final int batchSize;
    private @Nullable RuntimeException failure;
    private LongArrayList lineNumbers = new LongArrayList();
    private long consumed;

    /** Whether the last batch ended without a commit, so that one which follows at once still belongs to it. */
    private boolean cutShort;

    public UpdateReader(Input input, int batchSize, ReadSettings settings) {
        this(input, batchSize, null, settings);
    }

    /** The wait counts only on a live stream, so that the batches of a file do not depend on speed. */
    public UpdateReader(Input input, int batchSize, @Nullable Duration wait, ReadSettings settings) {
        this.input = input;
        this.batchSize = batchSize;
        steps = wait != null && input.isLive(Input.Content.UPDATES)
                ? new TimedSteps(input, wait, settings)
                : new ParsedSteps(input, settings);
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
            boolean ends = step != UpdateParser.Step.UPDATE && (batch.size() > 0 || !cutShort);
            cutShort = step != UpdateParser.Step.COMMIT;
            if (step == UpdateParser.Step.UPDATE) {
                numbers.add(steps.line());
            } else if (ends) {
                break;
            }
        }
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
            cutShort = true;
        }
    }

    /** After a bad line or an interrupt every call fails again: going on would apply half of its batch. */
    private UpdateParser.Step step(UpdateBatch.Builder batch) {
        if (failure != null) {
            throw failure;
        }
        try {
            return steps.step(batch);
        } catch (RuntimeException bad) {
            failure = bad;
            throw bad;
        }
    }

    @Override
    public long consumed() {
        return consumed;
    }

    @Override
    public OptionalLong remaining() {
        double share = steps.sharePassed();
        return Double.isNaN(share)
                ? OptionalLong.empty()
                : OptionalLong.of(Math.round((double) consumed * (1 - share) / share));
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
        steps.close();
    }
}
