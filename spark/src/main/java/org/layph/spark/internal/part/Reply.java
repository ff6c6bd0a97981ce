package org.layph.spark.internal.part;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What comes back from a part.
 *
 * @param misplaced whether the task ran on an executor that does not keep the part, and so did nothing
 * @param loaded whether the part was read from its checkpoint for this request
 * @param failures by query, why it has failed
 */
public record Reply(
        int part,
        boolean misplaced,
        boolean loaded,
        Map<Integer, String> failures,
        @Nullable Serializable answer) implements Serializable {}
