package org.layph.submit.internal;

import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.layph.graph.UpdateBatch;

/**
 * Encodes a position in a stream as a micro-batch id: the number of batches so far, and a checksum of their updates.
 * The journal keeps the last id, so a resumed run knows how many batches to skip and whether its stream is the same.
 */
final class BatchCounter {
    private final CRC32C checksum = new CRC32C();
    private long batches;

    static long batchesOf(long id) {
        return id >>> Integer.SIZE;
    }

    /** Counts a batch, and returns the id of the position after it. */
    long pass(UpdateBatch batch) {
        checksum.update(batch.toString().getBytes(StandardCharsets.UTF_8));
        return ++batches << Integer.SIZE | checksum.getValue();
    }
}
