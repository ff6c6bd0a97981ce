package org.layph.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.layph.BatchReport;
import org.layph.Query;
import org.layph.graph.Graph;

/** The logs of a run: {@code --stats} and {@code --changes}. */
final class Logs implements AutoCloseable {
    private final Map<String, String> savedNotes;
    private final Terminal terminal;
    private final Map<String, BatchLog> logs = new HashMap<>();
    private final List<Consumer<BatchReport>> followers = new ArrayList<>();

    /** The notes are those of the state that is being resumed, or none. */
    Logs(Map<String, String> savedNotes, Terminal terminal) {
        this.savedNotes = savedNotes;
        this.terminal = terminal;
    }

    void openStatistics(Path file, List<Query> queries) {
        BatchLog log = open("log.stats", file);
        if (!log.isContinued()) {
            log.writeLine(
                    Statistics.line(queries.stream().map(Query::firstReport).toList()));
        }
        followers.add(report -> log.writeLine(Statistics.line(List.of(report))));
    }

    void openChanges(Path file, Graph graph, ResultTable table, StreamOptions options) {
        ChangeFeed feed = new ChangeFeed(graph, table, options.threshold(), file, open("log.changes", file));
        followers.add(report -> feed.endBatch(report.batch()));
    }

    private BatchLog open(String key, Path file) {
        BatchLog log = new BatchLog(file, savedNotes.getOrDefault(key, ""), terminal);
        logs.put(key, log);
        return log;
    }

    /** A batch's statistics come after its changes, so that a reader can take them for the end of the answer. */
    void write(BatchReport report) {
        followers.forEach(follower -> follower.accept(report));
    }

    /** Where each log stands, as notes for a checkpoint. */
    Map<String, String> marks() {
        Map<String, String> marks = new HashMap<>();
        logs.forEach((key, log) -> marks.put(key, log.mark()));
        return marks;
    }

    /** Whether there are logs, and all go into pipes that are now closed. */
    boolean areUnread() {
        return !logs.isEmpty() && logs.values().stream().allMatch(BatchLog::isUnread);
    }

    @Override
    public void close() {
        logs.values().forEach(BatchLog::close);
    }
}
