package org.layph.spark.internal.driver;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layph.formats.BadInputException;
import org.layph.spark.internal.part.JournalEntry;
import org.layph.spark.internal.part.PartFile;
import org.layph.spark.internal.part.Step;
import org.layph.spark.internal.transport.Storage;

/** The last checkpoint and the batches since, which are all that a part or the driver needs to start again. */
public final class Journal {
    private static final String CHECKPOINT = "layph-checkpoint-";
    private static final Pattern NUMBERED =
            Pattern.compile("(" + CHECKPOINT + "|" + JournalEntry.PREFIX + ")(\\d+)(\\.draft)?");

    private final Storage storage;
    private Checkpoint checkpoint;
    private long batch;
    private long microBatch;

    private Journal(Storage storage, Checkpoint checkpoint) {
        this.storage = storage;
        this.checkpoint = checkpoint;
        batch = checkpoint.batch();
        microBatch = checkpoint.microBatch();
    }

    public static boolean existsIn(Storage storage) {
        return last(storage, CHECKPOINT).isPresent();
    }

    public static Journal begin(Storage storage, Checkpoint first) {
        Journal journal = new Journal(storage, first);
        journal.commit(first);
        return journal;
    }

    public static Journal resume(Storage storage) {
        long last = last(storage, CHECKPOINT)
                .orElseThrow(() -> new BadInputException(storage.root(), 0, "there is no checkpoint in this folder"));
        Journal journal = new Journal(storage, storage.read(CHECKPOINT + last, Checkpoint.class));
        long end = last(storage, JournalEntry.PREFIX).orElse(last);
        // Reading each one now finds a gap or damage before any executor does.
        while (journal.batch < end) {
            journal.microBatch = JournalEntry.read(storage, ++journal.batch).microBatch();
        }
        return journal;
    }

    private static OptionalLong last(Storage storage, String prefix) {
        return storage.list().stream()
                .map(NUMBERED::matcher)
                .filter(name -> name.matches() && name.group(1).equals(prefix) && name.group(3) == null)
                .mapToLong(name -> Long.parseLong(name.group(2)))
                .max();
    }

    Checkpoint checkpoint() {
        return checkpoint;
    }

    long batch() {
        return batch;
    }

    long microBatch() {
        return microBatch;
    }

    void append(Map<Integer, Step> steps, long latestMicroBatch) {
        storage.commit(JournalEntry.PREFIX + (batch + 1), new JournalEntry(latestMicroBatch, steps));
        batch++;
        microBatch = latestMicroBatch;
    }

    /** Commits a checkpoint of the current batch that consists of these part files. */
    void checkpoint(List<String> files) {
        commit(new Checkpoint(batch, microBatch, checkpoint.directed(), checkpoint.simple(), files));
    }

    private void commit(Checkpoint next) {
        storage.commit(CHECKPOINT + next.batch(), next);
        checkpoint = next;
    }

    /** Deletes the files that the last checkpoint supersedes or that failed tasks left. Other files are kept. */
    void tidy() {
        Set<String> needed = new HashSet<>(checkpoint.files());
        needed.add(CHECKPOINT + checkpoint.batch());
        for (String name : storage.list()) {
            Matcher numbered = NUMBERED.matcher(name);
            boolean old = numbered.matches() && Long.parseLong(numbered.group(2)) <= checkpoint.batch();
            if ((old || name.startsWith(PartFile.PREFIX)) && !needed.contains(name)) {
                storage.delete(name);
            }
        }
    }
}
