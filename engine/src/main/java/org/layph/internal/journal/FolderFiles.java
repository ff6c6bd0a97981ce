package org.layph.internal.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.layph.core.internal.run.Cancellation;
import org.layph.formats.BadInputException;
import org.layph.formats.internal.text.Input;

/** The files of a state folder on this machine. */
record FolderFiles(Path path) {
    private static final String SEGMENT = "layph-journal-";

    Path checkpoint(long number) {
        return path.resolve(JournalIndex.checkpointName(number));
    }

    Path segment(long firstRecord) {
        return path.resolve(SEGMENT + firstRecord);
    }

    Path lock() {
        return path.resolve("layph-lock");
    }

    /** Lists the folder, which need not exist. */
    JournalIndex index() {
        if (!Files.isDirectory(path)) {
            return new JournalIndex(SEGMENT, List.of());
        }
        try (Stream<Path> files = Files.list(path)) {
            return new JournalIndex(
                    SEGMENT,
                    files.map(file -> String.valueOf(file.getFileName())).toList());
        } catch (IOException failure) {
            throw unreadable(path, failure);
        }
    }

    /** Deletes what a checkpoint supersedes. A file that stays does no harm, and is tried again with the next one. */
    void trim(long checkpoint) {
        index().supersededBy(checkpoint)
                .forEach(name -> path.resolve(name).toFile().delete());
    }

    static BadInputException unreadable(Path file, IOException failure) {
        Cancellation.check();
        return new BadInputException(file.toString(), 0, "cannot read: " + Input.describe(failure));
    }

    static BadInputException damaged(Path file, String cause) {
        return new BadInputException(file.toString(), 0, "the journal is damaged: " + cause);
    }
}
