package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.layph.spark.internal.transport.Storage;

/**
 * A batch as it was routed. It counts as applied from the moment that its file exists.
 *
 * @param microBatch the highest id of a micro-batch so far
 * @param steps by part; a part that the batch does not concern has none
 */
public record JournalEntry(long microBatch, Map<Integer, Step> steps) implements Serializable {
    /** The name of an entry is this and its batch's number. */
    public static final String PREFIX = "layph-batch-";

    public static JournalEntry read(Storage storage, long batch) {
        return storage.read(PREFIX + batch, JournalEntry.class);
    }
}
