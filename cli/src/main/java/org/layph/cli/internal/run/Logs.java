package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.layph.cli.internal.output.BatchLog;
import org.layph.cli.internal.terminal.Terminal;
import org.layph.kafka.KafkaChanges;
import org.layph.kafka.KafkaTopic;

/** The logs of a run: {@code --stats} and {@code --changes}. */
final class Logs implements AutoCloseable {
    private final Map<String, String> savedNotes;
    private final Terminal terminal;
    private final Map<String, BatchLog> logs = new HashMap<>();
    private final List<Consumer<Backend.Applied>> followers = new ArrayList<>();
    private @Nullable KafkaChanges topic;

    /** The notes are those of the state that is being resumed, or none. */
    Logs(Map<String, String> savedNotes, Terminal terminal) {
        this.savedNotes = savedNotes;
        this.terminal = terminal;
    }

    void openStatistics(Path file, Backend backend) {
        BatchLog log = open("log.stats", file);
        if (!log.isContinued()) {
            log.writeLine(backend.firstStatistics().toString());
        }
        followers.add(report -> log.writeLine(report.statistics().get().toString()));
    }

    void openChanges(Path file, Backend backend, Optional<Double> threshold) {
        LongConsumer changes = backend.followChanges(file, open("log.changes", file), threshold);
        followers.add(report -> changes.accept(report.batch()));
    }

    void openChanges(KafkaTopic address, Backend backend, Optional<Double> threshold) {
        topic = KafkaChanges.open(address, savedNotes, terminal);
        LongConsumer changes = backend.publishChanges(topic, threshold);
        followers.add(report -> changes.accept(report.batch()));
    }

    private BatchLog open(String key, Path file) {
        BatchLog log = new BatchLog(file, savedNotes.getOrDefault(key, ""), terminal);
        logs.put(key, log);
        return log;
    }

    /** A batch's statistics come after its changes, so that a reader can take them for the end of the answer. */
    void write(Backend.Applied report) {
        followers.forEach(follower -> follower.accept(report));
    }

    /** Where each log stands, as notes for a checkpoint. */
    Map<String, String> marks() {
        Map<String, String> marks = new HashMap<>();
        logs.forEach((key, log) -> marks.put(key, log.mark()));
        if (topic != null) {
            marks.putAll(topic.notes());
        }
        return marks;
    }

    /** Whether there are logs, and all go into pipes that are now closed. */
    boolean areUnread() {
        return topic == null && !logs.isEmpty() && logs.values().stream().allMatch(BatchLog::isUnread);
    }

    @Override
    public void close() {
        if (topic != null) {
            topic.close();
        }
        logs.values().forEach(BatchLog::close);
    }
}
