package org.layph.service.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layph.BatchReport;
import org.layph.Layph;
import org.layph.Query;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.output.ChangeFeed;
import org.layph.cli.internal.output.ResultTable;
import org.layph.cli.internal.run.JobOptions;
import org.layph.cli.internal.run.LocalBackend;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.cli.internal.terminal.UsageException;
import org.layph.graph.VertexId;
import org.layph.kafka.KafkaChanges;
import org.layph.service.internal.live.SerialWriter;

/** {@code --changes} and {@code --stats} across restarts. Each batch is stored with the place of the changes before it. So a restart cuts the changes back to that place, and writes the last batch's lines again as it replays that batch. */
final class ServeLogs implements SerialWriter.BatchLogs, AutoCloseable {
    private static final String FILE_MARK = "log.changes";
    /** The last batch that the changes had when they were marked. */
    private static final String MARKED_AFTER = "log.batch";

    private static final String STATISTICS_BEGUN = "log.stats";

    private final JobOptions options;
    private final List<VertexId> sources;
    private final Terminal terminal;
    private @Nullable ChangeFeed feed;
    private @Nullable BatchLog changes;
    private @Nullable KafkaChanges topic;
    private @Nullable BatchLog statistics;
    private List<Query> queries = List.of();
    private long logged;

    ServeLogs(JobOptions options, List<VertexId> sources, Terminal terminal) {
        this.options = options;
        this.sources = sources;
        this.terminal = terminal;
    }

    private boolean wantsChanges() {
        return options.streaming.changes().isPresent()
                || options.streaming.changesTopic().isPresent();
    }

    /** Listens to the last batch of a replay, unless the changes are known to have it. */
    void beforeLastBatch(Layph layph) {
        if (wantsChanges() && isMarkedNow(layph)) {
            openChanges(layph);
        }
    }

    private static boolean isMarkedNow(Layph layph) {
        return Long.toString(layph.batches()).equals(layph.notes().get(MARKED_AFTER));
    }

    /** Call this once the engine has recovered and has its queries. */
    void open(Layph layph) {
        if (feed != null) {
            logged = layph.batches();
            feed.endBatch(logged);
        } else if (wantsChanges()) {
            openChanges(layph);
        }
        queries = CommandQueries.openIn(layph);
        options.output.stats().ifPresent(file -> {
            BatchLog log = new BatchLog(
                    file, layph.notes().containsKey(STATISTICS_BEGUN) ? BatchLog.markOfEnd(file) : "", terminal);
            statistics = log;
            if (!log.isContinued() && !queries.isEmpty()) {
                log.writeLine(LocalBackend.statistics(
                                queries,
                                queries.stream().map(Query::firstReport).toList())
                        .toString());
            }
            layph.putNotes(Map.of(STATISTICS_BEGUN, "true"));
        });
    }

    private void openChanges(Layph layph) {
        ResultTable table = new ResultTable(CommandQueries.openIn(layph), sources, false);
        Map<String, String> notes = layph.notes();
        Optional<Double> threshold = options.streaming.threshold();
        UsageException.require(
                !table.queries().isEmpty(), "--changes needs the command's query, which has been closed or has failed");
        logged = layph.batches();
        long marked = Long.parseLong(notes.getOrDefault(MARKED_AFTER, Long.toString(logged)));
        if (marked < logged - 1) {
            terminal.warn("--changes lacks the batches that were applied without it, up to batch " + logged);
        }
        options.streaming.changesTopic().map(options.live::topic).ifPresent(address -> {
            KafkaChanges opened = KafkaChanges.open(address, notes, terminal);
            topic = opened;
            feed = ChangeFeed.toTopic(layph.graph(), table, threshold, opened, logged);
        });
        options.streaming.changes().ifPresent(file -> {
            // With an older mark, a checkpoint has taken the last batch out of the journal, which it does only after
            // the batch is logged.
            BatchLog log = new BatchLog(
                    file, marked == logged ? notes.getOrDefault(FILE_MARK, "") : BatchLog.markOfEnd(file), terminal);
            changes = log;
            feed = new ChangeFeed(layph.graph(), table, threshold, file, log);
        });
    }

    @Override
    public Map<String, String> marks() {
        Map<String, String> marks = new HashMap<>();
        if (changes != null) {
            marks.put(FILE_MARK, changes.mark());
        }
        if (topic != null) {
            marks.putAll(topic.notes());
        }
        if (feed != null) {
            marks.put(MARKED_AFTER, Long.toString(logged));
        }
        return marks;
    }

    @Override
    public void write(BatchReport report) {
        if (feed != null) {
            feed.endBatch(report.batch());
        }
        logged = report.batch();
        if (statistics != null) {
            statistics.writeLine(
                    LocalBackend.statistics(queries, List.of(report)).toString());
        }
    }

    @Override
    public void close() {
        if (topic != null) {
            topic.close();
        }
        Stream.of(changes, statistics).filter(Objects::nonNull).forEach(BatchLog::close);
    }
}
