package org.layph.snapshots.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layph.Mode;
import org.layph.snapshots.Stage;
import org.layph.snapshots.Strategy;

/**
 * The facts behind a report.
 *
 * @param strategy the strategy that gave the result
 * @param mode how the last snapshot was computed
 * @param fallback why that is not the one asked for; empty if it is
 * @param nanos the time of each stage that ran
 * @param activations the number of messages generated
 * @param reduction null unless the strategy uses bounds
 */
public record Account(
        Strategy strategy,
        Mode mode,
        String fallback,
        Map<Stage, Long> nanos,
        long activations,
        @Nullable Reduction reduction) {}
