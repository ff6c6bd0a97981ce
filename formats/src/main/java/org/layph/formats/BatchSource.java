package org.layph.formats;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.layph.graph.RejectedBatchException;
import org.layph.graph.UpdateBatch;

/** Hands out batches of updates one at a time: from a file, a live stream, a replay or a generator. For one thread. */
public interface BatchSource extends AutoCloseable {
    /**
     * Returns the next batch, or nothing at the end. On a live stream it waits for the batch's last line and no longer.
     *
     * @throws BadInputException at a bad line, after every batch before it has been returned
     */
    Optional<UpdateBatch> next();

    /** Returns the number of updates that were skipped or returned so far. */
    long consumed();

    /** Returns an estimate of the updates that are still to come; nothing if that is unknown, as on a live stream. */
    default OptionalLong remaining() {
        return OptionalLong.empty();
    }

    /**
     * Passes over this many updates, to resume where an earlier run had {@link #consumed()} them.
     *
     * @throws BadInputException if there are fewer
     */
    void skip(long updates);

    /** Returns what messages call this source. */
    String name();

    /** Returns the line that gave the update at this position of the last batch, or 0 if there is no such line. */
    long line(int position);

    /** Restates the rejection of the last batch with the file and line of the update at fault. */
    default BadInputException blame(RejectedBatchException rejection) {
        return new BadInputException(name(), line(rejection.position()), rejection.reason());
    }

    /**
     * Returns the last batch without the part at fault, if this source skips such parts.
     *
     * @throws BadInputException otherwise, as {@link #blame} gives it
     */
    default UpdateBatch recover(RejectedBatchException rejection) {
        throw blame(rejection);
    }

    /**
     * Returns where this source stands after the last batch, as notes to save with the state. They are empty unless the
     * source can be opened at such a place, as a Kafka topic can.
     */
    default Map<String, String> notes() {
        return Map.of();
    }

    /** Closes the file, if this source opened one. */
    @Override
    void close();
}
