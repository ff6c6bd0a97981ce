package org.layph.internal.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.GraphStore;
import org.layph.formats.BadInputException;
import org.layph.graph.Graph;
import org.layph.graph.Monitor;
import org.layph.graph.UpdateBatch;
import org.layph.internal.Engine;
import org.layph.internal.QueryState;
import org.layph.internal.Settings;
import org.layph.internal.state.JournalRecord;
import org.layph.internal.state.StateFile;
import org.layph.internal.state.StateImage;
import org.layph.program.Program;

/** Opens a state folder. The journal is read twice. The first reading finds damage before a long load, and tells which queries are open at its end, so that only those are computed. The second replays it. */
public final class Recovery {
    private final FolderOptions options;
    private final FolderFiles folder;
    private final FolderLock lock;
    private final Monitor monitor;
    private final Map<FolderState.Entry, Program> programs = new LinkedHashMap<>();
    private long checkpoint;
    private long batches;
    private long lastBatchRecord;
    private @Nullable Engine engine;
    private @Nullable EngineJournal journal;

    /** Takes the steps of a replay through the front of the engine, so that listeners hear them. */
    public interface Replayer {
        QueryState add(Program program);

        void apply(UpdateBatch batch, boolean isLast);
    }

    /** Takes the folder's lock. The caller must {@link #open} the folder next. */
    public Recovery(FolderOptions options, Monitor monitor) {
        this.options = options;
        this.monitor = monitor;
        folder = new FolderFiles(options.path());
        lock = FolderLock.take(folder);
    }

    public static boolean holdsState(Path path) {
        return new FolderFiles(path).index().lastCheckpoint().isPresent();
    }

    /** Deletes a state that was begun and never used. Its engine must still hold the folder, and must not be changed again. */
    public static void discard(Path path) {
        FolderFiles folder = new FolderFiles(path);
        folder.trim(Long.MAX_VALUE);
        folder.lock().toFile().delete();
    }

    /** The options in the folder's checkpoint, or the default ones if it has none. */
    public static Settings savedSettings(Path path) {
        FolderFiles folder = new FolderFiles(path);
        OptionalLong last = folder.index().lastCheckpoint();
        try {
            return last.isEmpty()
                    ? Settings.DEFAULT
                    : StateFile.read(folder.checkpoint(last.getAsLong())).settings();
        } catch (BadInputException unreadable) {
            // The folder's owner may just have trimmed it, and then that is the error to report.
            FolderLock.take(folder).close();
            throw unreadable;
        }
    }

    /** Loads the last checkpoint, or makes the first one. After a failure the folder is given up. */
    public Engine open(Supplier<Graph> firstGraph, Settings settings) {
        try {
            OptionalLong last = folder.index().lastCheckpoint();
            return last.isPresent() ? resume(last.getAsLong(), settings) : begin(firstGraph, settings);
        } catch (RuntimeException | Error failure) {
            try (lock) {
                if (engine != null) {
                    engine.close();
                }
            }
            throw failure;
        }
    }

    public EngineJournal journal() {
        return requireNonNull(journal);
    }

    private Engine begin(Supplier<Graph> firstGraph, Settings settings) {
        if (lock.acknowledged() > 0
                || Arrays.stream(folder.index().segmentsAfter(0))
                        .anyMatch(segment ->
                                segment > 1 || folder.segment(segment).toFile().length() > 0)) {
            throw FolderFiles.damaged(folder.path(), "its checkpoint is missing");
        }
        Engine fresh = new Engine(GraphStore.claim(firstGraph.get()), settings, monitor);
        engine = fresh;
        JournalWriter writer = new JournalWriter(folder, lock, options.opener(), new JournalReader.End(1, 0, 0, 0, 0));
        try {
            long size = StateImage.view(fresh, Map.of()).write(folder.checkpoint(0));
            Checkpointer.Place start = new Checkpointer.Place(0, 0, 0);
            journal = new EngineJournal(
                    fresh,
                    new FolderState(),
                    lock,
                    writer,
                    new Checkpointer(folder, options.checkpointEvery(), start, size, start),
                    monitor);
            return fresh;
        } catch (RuntimeException | Error failure) {
            writer.close();
            throw failure;
        }
    }

    private Engine resume(long number, Settings settings) {
        checkpoint = number;
        StateFile file = StateFile.read(folder.checkpoint(number));
        FolderState state = new FolderState(file, number);
        List<FolderState.Entry> saved = state.queries();
        JournalReader.End end = JournalReader.read(folder, number, record -> survey(record, state));
        requireAcknowledged(end);
        state.queries().forEach(entry -> programs.put(entry, programOf(entry)));
        Engine opened =
                file.open(saved.stream().<@Nullable Program>map(programs::get).toList(), settings, monitor);
        engine = opened;
        Iterator<QueryState> resumed = opened.queries().iterator();
        saved.stream().filter(programs::containsKey).forEach(entry -> entry.state = resumed.next());
        if (end.tornBytes() > 0) {
            monitor.notice(folder.segment(end.segment()) + ": dropped the last record, which is torn ("
                    + end.tornBytes() + " bytes); the state is that after batch " + (file.batches() + batches));
        }
        // A killed process may have renamed the checkpoint without syncing the folder, which the writer does before the
        // trim.
        JournalWriter writer = new JournalWriter(folder, lock, options.opener(), end);
        folder.trim(number);
        Checkpointer checkpointer = new Checkpointer(
                folder,
                options.checkpointEvery(),
                new Checkpointer.Place(number, 0, 0),
                file.size(),
                new Checkpointer.Place(end.lastRecord(), batches, end.bytes()));
        journal = new EngineJournal(opened, state, lock, writer, checkpointer, monitor);
        return opened;
    }

    private void survey(JournalRecord record, FolderState state) {
        if (!state.fits(record)) {
            throw FolderFiles.damaged(folder.path(), "record " + record.number() + " closes a query that is not open");
        }
        state.follow(record, null);
        if (record.batch() != null) {
            batches++;
            lastBatchRecord = record.number();
        }
    }

    /** A disk that lied about a sync can tear even an acknowledged last record. Any greater loss is damage. */
    private void requireAcknowledged(JournalReader.End end) {
        long acknowledged = lock.acknowledged();
        if (acknowledged > end.lastRecord() + (end.tornBytes() > 0 ? 1 : 0)) {
            throw FolderFiles.damaged(
                    folder.segment(end.segment()),
                    "it is intact up to record " + end.lastRecord() + ", but record " + acknowledged
                            + " was acknowledged; delete " + folder.lock() + " to accept the loss");
        }
    }

    private Program programOf(FolderState.Entry entry) {
        Program program = entry.program.builtIn();
        if (program != null) {
            return program;
        }
        program = options.ownPrograms().apply(entry.notes);
        if (program == null || !program.name().equals(entry.program.name())) {
            throw new IllegalArgumentException(
                    folder.path() + " has a query of " + entry.program.name() + ", which is not built in, but "
                            + (program == null ? "no program" : program.name()) + " was given for it");
        }
        return program;
    }

    /** Takes the engine through the journal, after which it may be changed. */
    public void replay(Replayer replayer) {
        long start = System.nanoTime();
        Map<Long, FolderState.Entry> added = new HashMap<>();
        programs.keySet().forEach(entry -> added.put(entry.since, entry));
        long before = requireNonNull(engine).batches();
        JournalReader.read(folder, checkpoint, record -> {
            FolderState.Entry entry = added.get(record.number());
            if (entry != null) {
                entry.state = replayer.add(requireNonNull(programs.get(entry)));
            }
            UpdateBatch batch = record.batch();
            if (batch != null) {
                replayer.apply(batch, record.number() == lastBatchRecord);
                monitor.progress("recovering", requireNonNull(engine).batches() - before, batches);
            }
        });
        journal().endRecovery(System.nanoTime() - start);
    }
}
