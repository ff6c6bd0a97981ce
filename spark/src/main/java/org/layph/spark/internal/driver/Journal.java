package org.layph.spark.internal.driver;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.layph.formats.BadInputException;
import org.layph.internal.journal.JournalIndex;
import org.layph.spark.internal.part.JournalEntry;
import org.layph.spark.internal.part.PartFile;
import org.layph.spark.internal.part.Step;
import org.layph.spark.internal.transport.Storage;

/** The last checkpoint and the batches since, which are all that a part or the driver needs to start again. */
public final class Journal {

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
        return index(storage.list()).lastCheckpoint().isPresent();
    }

    public static Journal begin(Storage storage, Checkpoint first) {
        Journal journal = new Journal(storage, first);
        journal.commit(first);
        return journal;
    }

    public static Journal resume(Storage storage) {
        JournalIndex index = index(storage.list());
        long last = index.lastCheckpoint()
                .orElseThrow(() -> new BadInputException(storage.root(), 0, "there is no checkpoint in this folder"));
        Journal journal = new Journal(storage, storage.read(JournalIndex.checkpointName(last), Checkpoint.class));
        long end = Arrays.stream(index.segmentsAfter(last)).max().orElse(last);
        // Reading each one now finds a gap or damage before any executor does.
        while (journal.batch < end) {
            journal.microBatch = JournalEntry.read(storage, ++journal.batch).microBatch();
        }
        return journal;
    }

    /** Object stores cannot append, so each segment holds one batch. */
    private static JournalIndex index(List<String> names) {
        return new JournalIndex(JournalEntry.PREFIX, names);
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
        storage.commit(JournalIndex.checkpointName(next.batch()), next);
        checkpoint = next;
    }

    /** Deletes the files that the last checkpoint supersedes or that failed tasks left. Other files are kept. */
    void tidy() {
        List<String> names = storage.list();
        Set<String> needed = new HashSet<>(checkpoint.files());
        index(names).supersededBy(checkpoint.batch()).forEach(storage::delete);
        names.stream()
                .filter(name -> name.startsWith(PartFile.PREFIX) && !needed.contains(name))
                .forEach(storage::delete);
    }
}
