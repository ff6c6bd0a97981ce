package org.layph.internal.journal;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.plan.Traits;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Engine;
import org.layph.internal.EngineDefect;
import org.layph.internal.Outcome;
import org.layph.internal.QueryState;
import org.layph.internal.state.JournalRecord;
import org.layph.internal.state.SavedProgram;
import org.layph.program.Program;

/** Makes each change of an engine durable before its caller learns of it. Only the thread that may change the engine calls this class, except for the notes and the lag. */
public final class EngineJournal implements AutoCloseable {
    private final Engine engine;
    private final FolderState state;
    private final FolderLock lock;
    private final JournalWriter writer;
    private final Checkpointer checkpointer;
    private final Monitor monitor;
    private boolean recovering = true;
    private boolean closed;

    EngineJournal(
            Engine engine,
            FolderState state,
            FolderLock lock,
            JournalWriter writer,
            Checkpointer checkpointer,
            Monitor monitor) {
        this.engine = engine;
        this.state = state;
        this.lock = lock;
        this.writer = writer;
        this.checkpointer = checkpointer;
        this.monitor = monitor;
    }

    /** Admits changes, which would otherwise come between the records that are being replayed. */
    void endRecovery(long replayNanos) {
        recovering = false;
        checkpointer.countWork(replayNanos);
    }

    /** Applies a batch while its record is synced. Nothing of the batch may become visible before this returns. */
    public Outcome apply(UpdateBatch batch, Map<String, String> notes) {
        requireRecovered();
        // The listeners have heard the last batch by now, so a checkpoint may take it out of the journal.
        if (checkpointer.isDue()) {
            checkpointIfPossible();
        }
        checkpointer.takeNotice().ifPresent(monitor::notice);
        long start = System.nanoTime();
        JournalRecord record = next(null, null, batch, notes);
        Outcome outcome;
        int size;
        try {
            size = writer.stage(record);
            outcome = engine.apply(batch, engine.settings().strict(), writer::commit);
            awaitBatch();
        } catch (RuntimeException | Error failure) {
            writer.takeBack();
            throw failure;
        }
        follow(record, size, null);
        checkpointer.countWork(System.nanoTime() - start);
        if (!outcome.failures().isEmpty()) {
            try {
                recordFailures();
            } catch (UncheckedIOException ignored) {
                // The batch stands, and the next record will name the failed queries.
            }
        }
        return outcome;
    }

    private void awaitBatch() {
        try {
            writer.await();
        } catch (RuntimeException failure) {
            throw new EngineDefect(
                    "batch " + engine.batches() + " could not be synced: " + failure.getMessage(), failure);
        }
    }

    /** Computes a query, and records it only if that succeeds. */
    public QueryState add(Program program, Traits traits, Map<String, String> notes) {
        requireRecovered();
        long start = System.nanoTime();
        JournalRecord record = next(null, SavedProgram.of(program), null, notes);
        QueryState query = engine.add(program, traits);
        try {
            append(record, query);
        } catch (RuntimeException failure) {
            engine.remove(query);
            throw failure;
        }
        checkpointer.countWork(System.nanoTime() - start);
        return query;
    }

    /** Records that a query is closed. The caller closes it afterwards. */
    public void recordClosing(QueryState query) {
        requireRecovered();
        append(next(query, null, null, Map.of()), null);
    }

    public void putNotes(Map<String, String> notes) {
        requireRecovered();
        append(next(null, null, null, notes), null);
    }

    /** Copies the state, and returns what waits until that is on the disk. */
    public Runnable checkpoint() {
        requireRecovered();
        recordFailures();
        CompletableFuture<?> written = checkpointer.start(writer, engine, state.checkpointNotes());
        return () -> Background.await(written);
    }

    private void checkpointIfPossible() {
        try {
            checkpoint();
        } catch (UncheckedIOException ignored) {
            // The disk takes no record, which the batch is about to report.
        }
    }

    /** A checkpoint leaves failed queries out, so the journal must too, or positions would differ between the two. */
    private void recordFailures() {
        if (!state.ending(null).isEmpty()) {
            putNotes(Map.of());
        }
    }

    private JournalRecord next(
            @Nullable QueryState closing,
            @Nullable SavedProgram added,
            @Nullable UpdateBatch batch,
            Map<String, String> notes) {
        return new JournalRecord(writer.lastRecord() + 1, state.ending(closing), added, batch, Map.copyOf(notes));
    }

    private void append(JournalRecord record, @Nullable QueryState added) {
        int size;
        try {
            size = writer.stage(record);
            writer.commit();
            writer.await();
        } catch (RuntimeException failure) {
            writer.takeBack();
            throw failure;
        }
        follow(record, size, added);
    }

    private void follow(JournalRecord record, int size, @Nullable QueryState added) {
        state.follow(record, added);
        checkpointer.countRecord(record.batch() != null, size);
    }

    private void requireRecovered() {
        if (recovering) {
            throw new IllegalStateException("the engine cannot be changed while it recovers");
        }
    }

    /** The notes, without the changes since {@link #publishNotes} if only the published ones are wanted. */
    public Map<String, String> notes(boolean published) {
        return state.notes(published);
    }

    public void publishNotes() {
        state.publishNotes();
    }

    public Map<String, String> notesOf(QueryState query) {
        return state.notesOf(query);
    }

    public JournalLag lag() {
        return checkpointer.lag();
    }

    /** Waits for a checkpoint that is being written, and gives the folder up. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            try (lock;
                    writer) {
                checkpointer.close();
            }
        }
    }
}
