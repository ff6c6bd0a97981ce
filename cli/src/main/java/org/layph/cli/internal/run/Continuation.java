package org.layph.cli.internal.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.Words;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.Update;
import org.layph.graph.UpdateBatch;

/**
 * The batches of a stream that a saved state does not hold yet.
 *
 * <p>The content tells whether this is the saved stream again or a new one, so that a file may grow or be renamed and a
 * pipe may be fed from the start. A stream is read only once: its first batches are held back until that is known.
 */
public final class Continuation implements BatchSource {
    private final BatchSource source;
    private final String file;
    private final StreamPosition saved;
    private final @Nullable Long toSkip;
    private final Terminal terminal;
    private final Deque<Held> held = new ArrayDeque<>();
    private @Nullable Held last;
    private StreamPosition reached;
    private StreamPosition beforeLast;
    private boolean caughtUp;
    private long emptyToSkip;

    private record Held(List<Update> updates, List<Long> lines) {
        Held from(int position) {
            return new Held(updates.subList(position, updates.size()), lines.subList(position, lines.size()));
        }
    }

    /**
     * Reads nothing yet.
     *
     * @param file the source's absolute path, or nothing if it is no regular file
     * @param toSkip the user's own count of consumed updates, which is taken on trust
     */
    Continuation(BatchSource source, String file, StreamPosition saved, @Nullable Long toSkip, Terminal terminal) {
        this.source = source;
        this.file = file;
        this.saved = saved;
        this.toSkip = toSkip;
        this.terminal = terminal;
        long skipped = toSkip == null ? saved.updates() : toSkip;
        reached = StreamPosition.start(file, Math.max(0, saved.total() - skipped));
        beforeLast = reached;
    }

    /** Continues {@code --updates} after the place in these notes, or after the first {@code skip}, if that is given. */
    public static Continuation of(
            BatchSource source,
            UpdateOptions updates,
            Map<String, String> notes,
            @Nullable Long skip,
            Terminal terminal) {
        StreamPosition saved = StreamPosition.of(notes);
        // A topic has been opened at its saved offsets, so all that it gives is new.
        return updates.isTopic()
                ? new Continuation(source, "", StreamPosition.start("", saved.total()), null, terminal)
                : new Continuation(source, updates.identity(), saved, skip, terminal);
    }

    /** The notes from which {@link #of} goes on after the last batch that was handed out. */
    public Map<String, String> place() {
        Map<String, String> notes = new HashMap<>(reached.notes());
        notes.putAll(notes());
        return notes;
    }

    /** The position after the last batch that was handed out. */
    StreamPosition reached() {
        return reached;
    }

    @Override
    public Optional<UpdateBatch> next() {
        if (!caughtUp) {
            caughtUp = true;
            catchUp();
        }
        while (true) {
            last = held.poll();
            Optional<UpdateBatch> batch = last == null ? source.next() : Optional.of(UpdateBatch.of(last.updates()));
            beforeLast = reached;
            reached = batch.map(reached::after).orElseGet(reached::atEnd);
            if (batch.isEmpty() || batch.get().size() > 0 || emptyToSkip == 0) {
                emptyToSkip = 0;
                return batch;
            }
            emptyToSkip--;
        }
    }

    private void catchUp() {
        long goal = toSkip == null ? saved.updates() : toSkip;
        while (reached.updates() < goal) {
            Optional<UpdateBatch> next = source.next();
            if (next.isEmpty()) {
                startOver("there are only " + reached.updates() + " updates");
                return;
            }
            List<Update> updates = next.get().updates();
            Held batch = new Held(
                    updates,
                    IntStream.range(0, updates.size()).mapToObj(source::line).toList());
            if (reached.updates() >= StreamPosition.HEAD) {
                held.clear();
            }
            held.add(batch);
            int count = (int) Math.min(updates.size(), goal - reached.updates());
            for (Update update : updates.subList(0, count)) {
                StreamPosition further = reached.after(update);
                if (toSkip == null && !saved.mayFollow(further)) {
                    startOver("the updates begin otherwise");
                    return;
                }
                reached = further;
            }
            if (reached.updates() == goal) {
                held.clear();
                if (count < updates.size()) {
                    held.add(batch.from(count));
                }
                terminal.notice(name() + ": skipped " + Words.count(goal, "update") + " that the state already holds");
            }
        }
        emptyToSkip = toSkip == null ? saved.emptyBatches() : 0;
    }

    /** Takes the stream for a new one, unless it is more likely the saved one with a change in its consumed part. */
    private void startOver(String difference) {
        if (toSkip != null) {
            throw new BadInputException(name(), 0, difference + ", fewer than --skip " + toSkip);
        }
        boolean sameFile = !file.isEmpty() && file.equals(saved.file());
        if (reached.updates() >= StreamPosition.HEAD || (sameFile && (reached.updates() > 0 || !saved.ended()))) {
            throw new BadInputException(
                    name(),
                    0,
                    "the state holds " + Words.count(saved.updates(), "update") + " of this stream, but now "
                            + difference + "; give the file and the options of that run, or say with --skip N how many"
                            + " to pass over");
        }
        reached = StreamPosition.start(file, saved.total());
        if (!held.isEmpty()) {
            terminal.notice(name() + ": a new stream, so no update is skipped");
        }
    }

    @Override
    public long consumed() {
        return reached.updates();
    }

    @Override
    public OptionalLong remaining() {
        return source.remaining();
    }

    @Override
    public void skip(long updates) {
        throw new UnsupportedOperationException("a continuation finds its own place");
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public long line(int position) {
        return last == null ? source.line(position) : last.lines().get(position);
    }

    @Override
    public BadInputException blame(RejectedBatchException rejection) {
        return last == null ? source.blame(rejection) : BatchSource.super.blame(rejection);
    }

    @Override
    public UpdateBatch recover(RejectedBatchException rejection) {
        if (last != null) {
            throw blame(rejection);
        }
        UpdateBatch rest = source.recover(rejection);
        reached = beforeLast.after(rest);
        return rest;
    }

    /** A source with notes finds its own place, so none of its batches is ever held back. */
    @Override
    public Map<String, String> notes() {
        return source.notes();
    }

    @Override
    public void close() {
        source.close();
    }
}
