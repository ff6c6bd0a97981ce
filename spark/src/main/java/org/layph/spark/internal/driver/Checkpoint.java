package org.layph.spark.internal.driver;

import java.io.Serializable;
import java.util.List;

/**
 * The graph as it was after some batch. It counts from the moment that its file exists.
 *
 * @param microBatch the highest id of a micro-batch that it includes
 * @param files by part
 */
public record Checkpoint(long batch, long microBatch, boolean directed, boolean simple, List<String> files)
        implements Serializable {
    /** The id before any micro-batch. */
    public static final long NO_MICRO_BATCH = -1;
}
