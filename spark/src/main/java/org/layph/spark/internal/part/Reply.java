package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A part's response to a request.
 *
 * @param loaded whether the part was read from its checkpoint for this request
 * @param failures the cause of failure, by query id, for the queries that have failed in the part
 */
public record Reply(
        int part,
        Status status,
        boolean loaded,
        Map<Integer, String> failures,
        @Nullable Serializable answer) implements Serializable {
    /** Whether the part has answered. If not, it has done nothing, and must be asked again. */
    public enum Status {
        ANSWERED,
        /** The task ran on an executor that does not keep the part. */
        MISPLACED,
        /** The part lacks labels. The answer lists the ids of its vertices. */
        NEEDS_LABELS
    }
}
