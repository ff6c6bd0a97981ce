package org.layph.service.internal;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.cli.internal.options.UpdateOptions;
import org.layph.cli.internal.output.AbsentDeletions;
import org.layph.cli.internal.run.Continuation;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.Words;
import org.layph.formats.BatchSource;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.service.internal.live.LiveService;
import org.layph.service.internal.live.Refusal;

/** Applies the batches of {@code --updates} in turn with those that are posted. Each is stored with the stream's place after it, so no update is lost or applied twice. */
final class StreamFollower implements Runnable {
    private static final long RETRY_MILLIS = 1000;

    private final Layph layph;
    private final LiveService service;
    private final UpdateOptions updates;
    private final Function<Map<String, String>, BatchSource> opener;
    private final Terminal terminal;
    private @Nullable BatchSource source;

    /** The opener opens the stream again, given the engine's notes. The follower closes every source. */
    StreamFollower(
            BatchSource first,
            Function<Map<String, String>, BatchSource> opener,
            UpdateOptions updates,
            Layph layph,
            LiveService service,
            Terminal terminal) {
        source = first;
        this.opener = opener;
        this.updates = updates;
        this.layph = layph;
        this.service = service;
        this.terminal = terminal;
    }

    /** Returns at the end of the stream, at a fault that waiting cannot mend, and on an interrupt. */
    @Override
    public void run() {
        try {
            while (!followToEnd()) {
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error failure) {
            report(failure, "--updates is no longer followed");
        }
    }

    /** Returns false if a topic's brokers have failed, so that it should be opened again. */
    private boolean followToEnd() throws InterruptedException {
        try (BatchSource open = source == null ? opener.apply(layph.notes()) : source) {
            source = null;
            service.setStreamFailed(false);
            follow(open);
            return true;
        } catch (UncheckedIOException outage) {
            if (!updates.isTopic() || service.writer().isStopped()) {
                throw outage;
            }
            report(outage, "trying again");
            return false;
        }
    }

    private void follow(BatchSource open) throws InterruptedException {
        Continuation batches = Continuation.of(open, updates, layph.notes(), null, terminal);
        AbsentDeletions absent = new AbsentDeletions();
        putNotes(batches.notes());
        for (Optional<UpdateBatch> next = batches.next(); next.isPresent(); next = batches.next()) {
            BatchReport report = apply(next.get(), batches);
            absent.add(report.batch(), report.absent());
        }
        // A stream without updates does not make the state forget the one before it.
        putNotes(batches.consumed() > 0 ? batches.place() : Map.of());
        absent.warn(batches.name(), terminal);
        terminal.notice(batches.name() + ": ended after " + Words.count(batches.consumed(), "update"));
    }

    private BatchReport apply(UpdateBatch batch, Continuation batches) throws InterruptedException {
        UpdateBatch rest = batch;
        while (true) {
            UpdateBatch attempt = rest;
            try {
                return onceTheDiskHasRoom(() -> service.writer().apply(attempt, batches.place()));
            } catch (RejectedBatchException rejection) {
                rest = batches.recover(rejection);
            }
        }
    }

    private void putNotes(Map<String, String> notes) throws InterruptedException {
        if (!notes.isEmpty()) {
            onceTheDiskHasRoom(() -> service.writer().inTurn(() -> {
                layph.putNotes(notes);
                return notes;
            }));
        }
    }

    private static <T> T onceTheDiskHasRoom(Supplier<T> change) throws InterruptedException {
        while (true) {
            try {
                return change.get();
            } catch (Refusal refusal) {
                if (refusal.status() != Refusal.NO_STORAGE) {
                    throw refusal;
                }
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    private void report(Throwable failure, String consequence) {
        if (!service.writer().isStopped()) {
            terminal.error(
                    Objects.requireNonNullElse(failure.getMessage(), failure.toString()) + " (" + consequence + ")");
            service.setStreamFailed(true);
        }
    }
}
