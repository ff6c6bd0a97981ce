package org.layph.submit.internal;

import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;
import org.layph.graph.UpdateBatch;

/**
 * A place in a stream of batches, as the id of a micro-batch: their number, and a checksum of all their updates. The journal
 * keeps the last one, so a resumed run knows what to pass over, and whether its stream is the same.
 */
final class BatchCounter {
    private final CRC32C checksum = new CRC32C();
    private long batches;

    static long batchesOf(long id) {
        return id >>> Integer.SIZE;
    }

    /** Returns the id after the batch. */
    long pass(UpdateBatch batch) {
        checksum.update(batch.toString().getBytes(StandardCharsets.UTF_8));
        return ++batches << Integer.SIZE | checksum.getValue();
    }
}
