package org.layph.service.internal.live;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.graph.UpdateBatch;

/** Makes the changes of the engine one at a time, in the order of their arrival, each with all that must follow it. */
public final class SerialWriter {
    private final Layph layph;
    private final Terminal terminal;
    private final Lock turn = new ReentrantLock(true);
    private final List<Consumer<BatchReport>> followers = new ArrayList<>();
    private final CompletableFuture<Throwable> breakdown = new CompletableFuture<>();
    private Optional<BatchLogs> logs = Optional.empty();
    private volatile long batches;
    private volatile boolean stopped;
    private volatile boolean diskRefuses;
    private volatile @Nullable String logFailure;

    /** What is written after each batch, outside the state folder. */
    public interface BatchLogs {
        /** Where the logs stand. It is stored with the next batch, so that a restart can write that batch's lines again. */
        Map<String, String> marks();

        void write(BatchReport report);
    }

    public SerialWriter(Layph layph, Terminal terminal) {
        this.layph = layph;
        this.terminal = terminal;
        batches = layph.batches();
    }

    /** Call this before the first batch. */
    public void logTo(BatchLogs batchLogs) {
        logs = Optional.of(batchLogs);
    }

    /** Call this before the first batch. The follower runs after each one, and must neither wait nor throw. */
    public void afterEachBatch(Consumer<BatchReport> follower) {
        followers.add(follower);
    }

    /** Runs work while nothing else changes the engine. Calls may be nested. */
    public <T> T inTurn(Supplier<T> work) {
        turn.lock();
        try {
            Refusal.require(!stopped, Refusal.UNAVAILABLE, "the service is stopping");
            return work.get();
        } catch (UncheckedIOException failure) {
            throw refusedByDisk(failure);
        } catch (RuntimeException | Error failure) {
            checkEngine(failure);
            throw failure;
        } finally {
            turn.unlock();
        }
    }

    /** Returns once the batch and its notes are on the disk, and the batch is applied. */
    public BatchReport apply(UpdateBatch batch, Map<String, String> notes) {
        return inTurn(() -> {
            Refusal.require(logFailure == null, Refusal.UNAVAILABLE, logFailure + "; restart the service");
            Map<String, String> all = new HashMap<>(notes);
            logs.ifPresent(open -> all.putAll(open.marks()));
            BatchReport report = layph.apply(batch, all);
            batches = report.batch();
            diskRefuses = false;
            report.failures()
                    .forEach(failure -> terminal.warn("batch " + report.batch() + ": " + failure.getMessage()));
            followers.forEach(follower -> follower.accept(report));
            logs.ifPresent(open -> log(report, open));
            return report;
        });
    }

    /** The batch stands whatever happens here. No other may follow a failure, since a restart makes up for only one. */
    private void log(BatchReport report, BatchLogs open) {
        try {
            open.write(report);
        } catch (RuntimeException failure) {
            logFailure = "batch " + report.batch() + " could not be logged: " + failure.getMessage();
            terminal.error(logFailure + "; only reads are served until a restart");
        }
    }

    private Refusal refusedByDisk(UncheckedIOException failure) {
        if (!diskRefuses) {
            terminal.error(failure.getMessage() + "; changes are refused until the disk takes them");
        }
        diskRefuses = true;
        return new Refusal(Refusal.NO_STORAGE, "nothing was changed: " + failure.getMessage());
    }

    /** Tells a failure that the engine has survived from one after which it refuses all use. */
    private void checkEngine(Throwable failure) {
        try {
            layph.batches();
        } catch (IllegalStateException unusable) {
            stopped = true;
            breakdown.complete(failure);
        }
    }

    /** Completes with the failure that has made the engine unusable. */
    public CompletableFuture<Throwable> breakdown() {
        return breakdown;
    }

    /** The number of batches that are applied and safe. It never waits. */
    public long batches() {
        return batches;
    }

    /** Whether the last batch could not be written to the journal or to a log. */
    public boolean isReadOnly() {
        return diskRefuses || logFailure != null;
    }

    public Optional<String> logFailure() {
        return Optional.ofNullable(logFailure);
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Refuses all changes that have not begun, and waits for the one that has. */
    public void stop() {
        stopped = true;
        turn.lock();
        try {
            followers.clear();
        } finally {
            turn.unlock();
        }
    }
}
