package org.layph.cli.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.layph.cli.internal.options.StreamOptions;

/** Saves a run together with its place in the stream and in the logs, so that none can be ahead of another. */
final class Checkpoints {
    private final Backend backend;
    private final Optional<Integer> interval;
    private final RunNotes run;
    private final Supplier<Map<String, String>> logMarks;
    private Optional<Path> file;
    private StreamPosition position;
    private long unsavedBatches;

    Checkpoints(
            Backend backend,
            StreamOptions options,
            RunNotes run,
            StreamPosition position,
            Supplier<Map<String, String>> logMarks) {
        this.backend = backend;
        this.file = options.save();
        this.interval = options.saveEvery();
        this.run = run;
        this.position = position;
        this.logMarks = logMarks;
    }

    /** Makes a first computation safe before the stream begins, if checkpoints are wanted. */
    void afterFirstComputation() {
        if (interval.isPresent()) {
            save();
        }
    }

    void afterBatch(StreamPosition reached) {
        position = reached;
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
            notes.putAll(logMarks.get());
            backend.save(path, notes);
        });
        unsavedBatches = 0;
        return file;
    }
}
