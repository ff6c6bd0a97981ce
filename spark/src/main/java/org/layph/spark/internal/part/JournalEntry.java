package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.layph.spark.internal.transport.Storage;

/**
 * A batch as it was routed to the parts. The batch counts as applied as soon as the entry's file exists.
 *
 * @param microBatch the highest id of a micro-batch so far
 * @param steps each part's share of the batch; a part that the batch does not concern has no step
 */
public record JournalEntry(long microBatch, Map<Integer, Step> steps) implements Serializable {
    /** An entry's file name is this prefix followed by the number of its batch. */
    public static final String PREFIX = "layph-batch-";

    public static JournalEntry read(Storage storage, long batch) {
        return storage.read(PREFIX + batch, JournalEntry.class);
    }
}
