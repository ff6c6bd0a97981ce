package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.layph.cli.internal.options.StreamOptions;
import org.layph.formats.BatchSource;
import org.layph.kafka.KafkaUpdates;

/** Saves a run together with its place in the stream and in the logs, so that none can be ahead of another. */
final class Checkpoints {
    private final Backend backend;
    private final Optional<Integer> interval;
    private final RunNotes run;
    private final Supplier<Map<String, String>> logMarks;

    /** The offsets of every topic that the state has read, so that a run on other updates does not make it read one again. */
    private final Map<String, String> offsets = new HashMap<>();

    private Optional<Path> file;
    private StreamPosition position;
    private long unsavedBatches;

    Checkpoints(
            Backend backend,
            StreamOptions options,
            RunNotes run,
            Map<String, String> savedNotes,
            Supplier<Map<String, String>> logMarks) {
        this.backend = backend;
        this.file = options.save();
        this.interval = options.saveEvery();
        this.run = run;
        this.logMarks = logMarks;
        position = StreamPosition.of(savedNotes);
        offsets.putAll(savedNotes);
        offsets.keySet().removeIf(key -> !key.startsWith(KafkaUpdates.NOTE_PREFIX));
    }

    void beforeStream(BatchSource batches) {
        offsets.putAll(batches.notes());
    }

    /** Makes a first computation safe before the stream begins, if checkpoints are wanted. */
    void afterFirstComputation() {
        if (interval.isPresent()) {
            save();
        }
    }

    void afterBatch(Continuation batches) {
        position = batches.reached();
        offsets.putAll(batches.notes());
        unsavedBatches++;
        if (interval.isPresent() && unsavedBatches >= interval.get()) {
            save();
        }
    }

    /** A stream without updates does not make the state forget the one before it. */
    void afterStream(StreamPosition reached) {
        if (reached.updates() > 0) {
            position = reached;
        }
    }

    /** A query has failed or a log lacks a batch: such a state must not replace the last good one. */
    void abandon() {
        file = Optional.empty();
    }

    /** Returns the file, if there is one. */
    Optional<Path> save() {
        file.ifPresent(path -> {
            Map<String, String> notes = new HashMap<>(run.notes());
            notes.putAll(position.notes());
            notes.putAll(offsets);
            notes.putAll(logMarks.get());
            backend.save(path, notes);
        });
        unsavedBatches = 0;
        return file;
    }
}
