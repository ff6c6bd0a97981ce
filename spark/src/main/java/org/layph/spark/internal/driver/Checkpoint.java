package org.layph.spark.internal.driver;

import java.io.Serializable;
import java.util.List;

/**
 * The graph as it was after some batch. A checkpoint is valid as soon as its file exists.
 *
 * @param microBatch the highest id of the micro-batches that the checkpoint includes
 * @param files the name of each part's file
 */
public record Checkpoint(long batch, long microBatch, boolean directed, boolean simple, List<String> files)
        implements Serializable {
    /** The value of {@code microBatch} before any micro-batch has been applied. */
    public static final long NO_MICRO_BATCH = -1;
}
