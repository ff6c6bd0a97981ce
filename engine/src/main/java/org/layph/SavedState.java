package org.layph;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.layph.formats.BadInputException;
import org.layph.internal.state.StateFile;
import org.layph.program.Program;

/**
 * A file that {@link Layph#save} wrote, of which only the first part has been read. It holds nothing open.
 *
 * <p>Opening it finds no communities and recomputes no sum, minimum or maximum: it builds shortcuts on the saved layers
 * and goes on from the saved values. Only a query under MV or ME runs again, to rebuild what it remembers of each round.
 */
public final class SavedState {
    private final StateFile file;

    private SavedState(StateFile file) {
        this.file = file;
    }

    /**
     * Reads the notes, the options and the names of the programs, which is quick however large the file.
     *
     * @throws BadInputException if the file cannot be read, is no saved state, or is truncated, damaged or too new
     */
    public static SavedState read(Path file) {
        return new SavedState(StateFile.read(file));
    }

    /** Returns the notes that were saved with the state, in the order of their keys. */
    public Map<String, String> notes() {
        return file.notes();
    }

    /** Returns the number of batches that had been applied. */
    public long batches() {
        return file.batches();
    }

    /** Returns the {@linkplain Program#name() names} of the programs that are not built in, oldest query first. */
    public List<String> ownPrograms() {
        return file.ownPrograms();
    }

    /**
     * Returns a builder with the saved options, any of which may be changed; another subgraph size or replication means
     * layering anew. Its engine has the saved queries, in their order, and no listeners.
     *
     * @param ownPrograms one for each of {@link #ownPrograms()}. If one has been changed, its query gets the result of the
     *     program as it is now, and the monitor is told.
     * @throws IllegalArgumentException if their number or their names differ from those
     */
    public Layph.Builder builder(Program... ownPrograms) {
        List<Program> programs = file.programs(List.of(ownPrograms));
        return new Layph.Builder(
                file.settings(), (settings, monitor) -> new Layph(file.open(programs, settings, monitor), monitor));
    }
}
