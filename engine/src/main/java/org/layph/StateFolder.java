package org.layph;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.layph.formats.BadInputException;
import org.layph.graph.Graph;
import org.layph.graph.UpdateBatch;
import org.layph.internal.QueryState;
import org.layph.internal.journal.FolderOptions;
import org.layph.internal.journal.JournalWriter;
import org.layph.internal.journal.Recovery;
import org.layph.program.Program;

/** A folder in which an engine keeps its state, so that no crash loses a call that has returned. Each batch, and each query that is added or closed, is in a journal on the disk before its call returns. Checkpoints are written beside the work, and trim the journal.
 *
 * <p>This object only describes the folder, and is immutable. The engine holds the folder until it is closed. */
public final class StateFolder {
    private final FolderOptions options;
    private final Consumer<Layph> beforeLastBatch;

    StateFolder(FolderOptions options, Consumer<Layph> beforeLastBatch) {
        this.options = options;
        this.beforeLastBatch = beforeLastBatch;
    }

    /** Describes a folder, which need not exist. */
    public static StateFolder at(Path path) {
        return new StateFolder(
                new FolderOptions(requireNonNull(path), notes -> null, 0, JournalWriter.Opener.DISK), layph -> {});
    }

    /** Returns whether an engine would recover from the folder, and not start from its first graph. */
    public boolean holdsState() {
        return Recovery.holdsState(options.path());
    }

    /** Says how to make the programs that are not built in, since no code is stored. The function gets the notes that a query was {@linkplain Layph#query(Program, Map) added with}, and must return a program of the same name. */
    public StateFolder ownPrograms(Function<Map<String, String>, Program> maker) {
        return new StateFolder(
                new FolderOptions(options.path(), requireNonNull(maker), options.checkpointEvery(), options.opener()),
                beforeLastBatch);
    }

    /** Starts a checkpoint after this many batches, or as soon after as the one before it is written. By default one is started after 5 s of work, or after ten times as long as the last one took if that is more.
     *
     * @throws IllegalArgumentException if the number is below 1 */
    public StateFolder checkpointEvery(int batches) {
        if (batches < 1) {
            throw new IllegalArgumentException("the number of batches must be at least 1, not " + batches);
        }
        return new StateFolder(
                new FolderOptions(options.path(), options.ownPrograms(), batches, options.opener()), beforeLastBatch);
    }

    /** Has recovery call the action just before it replays the last batch, which is the only one that a crash can have kept from the listeners. The action may add listeners, which then hear that batch, but must not change the engine. It is not called if there is no batch to replay. The notes are already those after the last batch. */
    public StateFolder beforeLastBatch(Consumer<Layph> action) {
        return new StateFolder(options, requireNonNull(action));
    }

    /** Returns a builder with the options of the last checkpoint, any of which may be changed. Its engine has the graph, the open queries and the notes that the folder holds. Only for a folder that holds no state is the first graph asked for.
     *
     * <p>{@link Layph.Builder#build} throws a {@link BadInputException} if the folder is damaged or another engine holds it, an {@link UncheckedIOException} if it cannot be written, and an {@link IllegalArgumentException} if a program that is not built in is missing. A torn last record is dropped, and the monitor is told.
     *
     * @throws BadInputException if the checkpoint cannot be read */
    public Layph.Builder builder(Supplier<Graph> firstGraph) {
        requireNonNull(firstGraph);
        return new Layph.Builder(Recovery.savedSettings(options.path()), (settings, monitor) -> {
            Recovery recovery = new Recovery(options, monitor);
            Layph layph = new Layph(recovery.open(firstGraph, settings), recovery.journal(), monitor);
            try {
                recovery.replay(replayerOf(layph));
                return layph;
            } catch (RuntimeException | Error failure) {
                layph.close();
                throw failure;
            }
        });
    }

    private Recovery.Replayer replayerOf(Layph layph) {
        return new Recovery.Replayer() {
            @Override
            public QueryState add(Program program) {
                return layph.replay(program).state();
            }

            @Override
            public void apply(UpdateBatch batch, boolean isLast) {
                if (isLast) {
                    beforeLastBatch.accept(layph);
                }
                layph.replay(batch);
            }
        };
    }
}
