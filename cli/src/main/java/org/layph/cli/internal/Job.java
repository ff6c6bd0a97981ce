package org.layph.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Query;
import org.layph.formats.BadInputException;
import org.layph.formats.BatchSource;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;
import org.layph.graph.VertexId;
import org.layph.program.ProgramException;

/** Takes computed queries through the updates to the final result. */
final class Job implements AutoCloseable {
    private final Layph layph;
    private final ResultTable table;
    private final OutputOptions output;
    private final StreamOptions streaming;
    private final Terminal terminal;
    private final List<BatchLog> logs = new ArrayList<>();
    private final List<Consumer<BatchReport>> followers = new ArrayList<>();
    private final Set<VertexId> missed = new HashSet<>();
    private long absent;
    private String firstAbsent = "";

    Job(Layph layph, List<VertexId> sources, OutputOptions output, StreamOptions streaming, Terminal terminal) {
        this.layph = layph;
        this.table = new ResultTable(layph.queries(), sources);
        this.output = output;
        this.streaming = streaming;
        this.terminal = terminal;
    }

    /** Opens the logs only now, so that a run that fails in loading leaves the old ones as they were. */
    void start() {
        output.stats().ifPresent(file -> {
            BatchLog log = open(file);
            log.writeLine(Statistics.line(
                    table.queries().stream().map(Query::firstReport).toList()));
            followers.add(report -> log.writeLine(Statistics.line(List.of(report))));
        });
        streaming.changes().ifPresent(file -> {
            ChangeFeed feed = new ChangeFeed(layph.graph(), table, streaming.threshold(), file, open(file));
            followers.add(report -> feed.endBatch(report.batch()));
        });
    }

    /** Warns once of each source. */
    void warnOfMissingSources() {
        for (VertexId source : table.sources()) {
            if (!layph.graph().contains(source) && missed.add(source)) {
                terminal.warn("source " + source + " is not in the graph; nothing is reachable until it is added");
            }
        }
    }

    void follow(BatchSource batches, boolean live) {
        if (live) {
            terminal.releaseNotices();
        }
        long last = 0;
        try {
            for (Optional<UpdateBatch> batch = batches.next(); batch.isPresent(); batch = batches.next()) {
                last = apply(batch.get(), batches);
                terminal.progress("updates", batches.consumed(), -1);
                if (hasLostItsReaders()) {
                    return;
                }
            }
        } catch (BadInputException bad) {
            throw new UsageException(bad.getMessage() + (last == 0 ? "" : " (stopped after batch " + last + ")"), bad);
        }
        if (absent > 0) {
            terminal.warn(batches.name() + ": " + absent + (absent == 1 ? " deletion" : " deletions")
                    + " of something absent changed nothing" + firstAbsent + "; --strict makes that an error");
        }
    }

    private long apply(UpdateBatch batch, BatchSource batches) {
        BatchReport report;
        try {
            report = layph.apply(batch);
        } catch (RejectedBatchException rejection) {
            throw batches.blame(rejection);
        }
        if (!report.failures().isEmpty()) {
            ProgramException failure = report.failures().get(0);
            throw new FailureException("batch " + report.batch() + ": " + failure.getMessage(), failure);
        }
        if (absent == 0 && report.absent() > 0) {
            firstAbsent = ", first in batch " + report.batch();
        }
        absent += report.absent();
        followers.forEach(follower -> follower.accept(report));
        return report.batch();
    }

    /** Whether all that the user asked for went into pipes that are now closed. */
    private boolean hasLostItsReaders() {
        return !logs.isEmpty()
                && logs.stream().allMatch(BatchLog::isUnread)
                && !output.verifies()
                && output.output().filter(file -> !Terminal.isStandard(file)).isEmpty();
    }

    void finish(double tolerance) {
        warnOfMissingSources();
        terminal.releaseNotices();
        if (output.verifies()) {
            terminal.notice(Verification.check(layph.graph(), table.queries(), tolerance, terminal));
        }
        // Rows of two shapes on one stream are of no use to a script, so the result then has to be asked for.
        boolean taken = Terminal.isStandard(streaming.changes().orElse(null))
                || Terminal.isStandard(output.stats().orElse(null));
        if (!taken || output.output().isPresent() || output.top().isPresent()) {
            table.write(output, terminal);
        }
    }

    private BatchLog open(Path file) {
        BatchLog log = new BatchLog(file, terminal);
        logs.add(log);
        return log;
    }

    @Override
    public void close() {
        logs.forEach(BatchLog::close);
    }
}
