package org.layph.cli.internal.run;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.cli.internal.output.AbsentDeletions;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Failures;
import org.layph.cli.internal.terminal.Interruption;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;

/** Takes computed queries through the updates to the final result. */
final class Job implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PATIENCE_FOR_SAVING = Duration.ofSeconds(60);

    private final Backend backend;
    private final List<VertexId> sources;
    private final JobOptions options;
    private final OutputOptions output;
    private final StreamOptions streaming;
    private final Terminal terminal;
    private final Logs logs;
    private final Checkpoints checkpoints;
    private final Interruption interruption;
    private final Map<String, String> savedNotes;
    private final AbsentDeletions absent = new AbsentDeletions();
    private List<VertexId> neverSeen;
    private final Set<VertexId> missed = new HashSet<>();

    /** The saved notes are those of the state that is being resumed, or none. */
    Job(Backend backend, RunNotes run, Map<String, String> savedNotes, JobOptions options, Terminal terminal) {
        this.backend = backend;
        sources = run.sources();
        this.options = options;
        output = options.output;
        streaming = options.streaming;
        this.savedNotes = savedNotes;
        this.terminal = terminal;
        neverSeen = backend.missing(sources);
        logs = new Logs(savedNotes, terminal);
        checkpoints = new Checkpoints(backend, streaming, run, savedNotes, logs::marks);
        interruption =
                new Interruption(streaming.save().isPresent() ? PATIENCE_FOR_SAVING : PATIENCE, this::saveOnSignal);
    }

    /** Opens the logs only now, so that a run that fails in loading leaves the old ones as they were. */
    void start(Optional<BatchSource> batches) {
        interruption.holdOffDuring(() -> {
            batches.ifPresent(checkpoints::beforeStream);
            streaming
                    .changesTopic()
                    .map(options.live::topic)
                    .ifPresent(topic -> logs.openChanges(topic, backend, streaming.threshold()));
            streaming.changes().ifPresent(file -> logs.openChanges(file, backend, streaming.threshold()));
            output.stats().ifPresent(file -> logs.openStatistics(file, backend));
        });
    }

    void saveFirstComputation() {
        interruption.holdOffDuring(checkpoints::afterFirstComputation);
    }

    /** Warns once of each source. */
    void warnOfMissingSources() {
        for (VertexId source : backend.missing(sources)) {
            if (missed.add(source)) {
                terminal.warn("source " + source + " is not in the graph; nothing is reachable until it is added");
            }
        }
    }

    /** Whether a source was in the graph at the start or after any batch. */
    boolean hasSeen(VertexId source) {
        return !neverSeen.contains(source);
    }

    /** Applies the updates that the state does not hold: those after the first {@code skip}, if that is given. */
    void follow(BatchSource source, @Nullable Long skip) {
        Continuation batches = Continuation.of(source, options.updates, savedNotes, skip, terminal);
        if (options.updates.isLive()) {
            terminal.releaseNotices();
        }
        backend.skipApplied(batches);
        long before = backend.batches();
        boolean applying = false;
        try {
            for (Optional<UpdateBatch> next = batches.next(); next.isPresent(); next = batches.next()) {
                UpdateBatch batch = next.get();
                applying = true;
                interruption.holdOffDuring(() -> apply(batch, batches));
                applying = false;
                terminal.progress("updates", batches.consumed(), -1);
                if (isOutputUnread()) {
                    return;
                }
            }
        } catch (BadInputException | UncheckedIOException failure) {
            if (backend.batches() == before || (failure instanceof UncheckedIOException && applying)) {
                throw failure;
            }
            interruption.holdOffDuring(() -> {
                String message = failure.getMessage() + " (" + saveAndSayWhere() + ")";
                throw failure instanceof BadInputException
                        ? new UsageException(message, failure)
                        : new FailureException(message, failure);
            });
        }
        interruption.holdOffDuring(() -> checkpoints.afterStream(batches.reached()));
        absent.warn(batches.name(), terminal);
    }

    private void apply(UpdateBatch batch, Continuation batches) {
        Backend.Applied report = null;
        UpdateBatch rest = batch;
        while (report == null) {
            try {
                report = applyAndLog(rest, batches.remaining());
            } catch (RejectedBatchException rejection) {
                rest = batches.recover(rejection);
            }
        }
        absent.add(report.batch(), report.absent());
        if (!neverSeen.isEmpty()) {
            neverSeen = backend.missing(neverSeen);
        }
        checkpoints.afterBatch(batches);
    }

    private Backend.Applied applyAndLog(UpdateBatch batch, OptionalLong later) {
        try {
            Backend.Applied report = backend.apply(batch, later);
            FailureException.throwFirst(report.batch(), report.failures());
            logs.write(report);
            return report;
        } catch (RuntimeException | Error failure) {
            // A rejected batch has changed nothing.
            if (!(failure instanceof RejectedBatchException)) {
                checkpoints.abandon();
            }
            throw failure;
        }
    }

    /** Whether all that the user asked for went into pipes that are now closed. */
    private boolean isOutputUnread() {
        return logs.areUnread()
                && !output.verifies()
                && streaming.save().isEmpty()
                && output.output().filter(file -> !Terminal.isStandard(file)).isEmpty();
    }

    private String saveAndSayWhere() {
        return "stopped after batch " + backend.batches()
                + checkpoints.save().map(file -> ", saved in " + file).orElse("");
    }

    private void saveOnSignal() {
        terminal.clearProgress();
        try {
            if (streaming.save().isPresent()) {
                terminal.error(saveAndSayWhere());
            }
        } catch (RuntimeException failure) {
            Failures.report(failure, terminal);
        }
    }

    void finish() {
        interruption.holdOffDuring(checkpoints::save);
        warnOfMissingSources();
        terminal.releaseNotices();
        if (output.verifies()) {
            terminal.notice(backend.verify());
        }
        if (output.wantsResult(streaming.changes())) {
            backend.writeResult(output);
        }
    }

    @Override
    public void close() {
        interruption.close();
        logs.close();
    }
}
