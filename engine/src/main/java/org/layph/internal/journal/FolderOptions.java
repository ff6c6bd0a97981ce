package org.layph.internal.journal;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layph.program.Program;

/** The options of a state folder, as the public {@code StateFolder} describes them.
 *
 * @param ownPrograms makes a program that is not built in from the notes of its query
 * @param checkpointEvery a number of batches, or 0 to leave the choice to the engine */
public record FolderOptions(
        Path path,
        Function<Map<String, String>, @Nullable Program> ownPrograms,
        int checkpointEvery,
        JournalWriter.Opener opener) {}
