package org.layph.cli.internal.run;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.layph.cli.internal.options.OutputOptions;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.cli.internal.terminal.FailureException;
import org.layph.cli.internal.terminal.Failures;
import org.layph.cli.internal.terminal.Interruption;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.cli.internal.terminal.Words;
import org.layph.formats.BadInputException;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.ProgramException;

/** Takes computed queries through the updates to the final result. */
final class Job implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PATIENCE_FOR_SAVING = Duration.ofSeconds(60);

    private final Backend backend;
    private final List<VertexId> sources;
    private final OutputOptions output;
    private final StreamOptions streaming;
    private final Terminal terminal;
    private final Logs logs;
    private final Checkpoints checkpoints;
    private final Interruption interruption;
    private List<VertexId> neverSeen;
    private final Set<VertexId> missed = new HashSet<>();
    private long absent;
    private long firstAbsent;

    /** The saved notes are those of the state that is being resumed, or none. */
    Job(
            Backend backend,
            RunNotes run,
            Map<String, String> savedNotes,
            OutputOptions output,
            StreamOptions streaming,
            Terminal terminal) {
        this.backend = backend;
        sources = run.sources();
        this.output = output;
        this.streaming = streaming;
        this.terminal = terminal;
        neverSeen = backend.missing(sources);
        logs = new Logs(savedNotes, terminal);
        checkpoints = new Checkpoints(backend, streaming, run, StreamPosition.of(savedNotes), logs::marks);
        interruption =
                new Interruption(streaming.save().isPresent() ? PATIENCE_FOR_SAVING : PATIENCE, this::saveOnSignal);
    }

    /** Opens the logs only now, so that a run that fails in loading leaves the old ones as they were. */
    void start() {
        interruption.holdOffDuring(() -> {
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

    void follow(Continuation batches, boolean live) {
        if (live) {
            terminal.releaseNotices();
        }
        backend.skipApplied(batches);
        long before = backend.batches();
        try {
            for (Optional<UpdateBatch> next = batches.next(); next.isPresent(); next = batches.next()) {
                UpdateBatch batch = next.get();
                interruption.holdOffDuring(() -> apply(batch, batches));
                terminal.progress("updates", batches.consumed(), -1);
                if (isOutputUnread()) {
                    return;
                }
            }
        } catch (BadInputException bad) {
            if (backend.batches() == before) {
                throw bad;
            }
            interruption.holdOffDuring(() -> {
                throw new UsageException(bad.getMessage() + " (" + saveAndSayWhere() + ")", bad);
            });
        }
        interruption.holdOffDuring(() -> checkpoints.afterStream(batches.reached()));
        if (absent > 0) {
            terminal.warn(batches.name() + ": " + Words.count(absent, "deletion")
                    + " of something absent changed nothing, first in batch " + firstAbsent
                    + "; --strict makes that an error");
        }
    }

    private void apply(UpdateBatch batch, Continuation batches) {
        Backend.Applied report;
        try {
            report = backend.apply(batch, batches.remaining());
            if (!report.failures().isEmpty()) {
                ProgramException failure = report.failures().get(0);
                throw new FailureException("batch " + report.batch() + ": " + failure.getMessage(), failure);
            }
            logs.write(report);
        } catch (RejectedBatchException rejection) {
            throw batches.blame(rejection);
        } catch (RuntimeException | Error failure) {
            checkpoints.abandon();
            throw failure;
        }
        firstAbsent = absent == 0 ? report.batch() : firstAbsent;
        absent += report.absent();
        if (!neverSeen.isEmpty()) {
            neverSeen = backend.missing(neverSeen);
        }
        checkpoints.afterBatch(batches.reached());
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
