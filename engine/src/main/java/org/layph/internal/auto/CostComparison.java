package org.layph.internal.auto;

import java.util.Locale;

/**
 * Compares the measured cost of the current mode with the estimated cost of another mode. Switching once the
 * accumulated loss reaches the cost of a switch bounds the loss on any stream.
 */
final class CostComparison {
    /** The other mode's cost is only an estimate, so it must be lower by this factor. */
    private static final double MARGIN = 1.1;

    private double loss;
    private double spent;
    private double estimated;
    private long batches;

    /**
     * Records a batch's cost in the current and in the other mode. Gains offset later losses only up to {@code credit},
     * so a rare costly batch is tolerated but old gains cannot hide a lasting loss.
     */
    void record(double own, double other, double credit) {
        if (loss <= -credit) {
            spent = 0;
            estimated = 0;
            batches = 0;
        }
        loss = Math.max(-credit, loss + own - MARGIN * other);
        spent += own;
        estimated += other;

        batches++;
    }

    boolean hasLost(double nanos) {
        return loss > nanos;
    }

    /** The current mode's measured cost divided by the other mode's estimated cost. */
    double multiple() {
        return spent / Math.max(1, estimated);
    }

    /** Describes the mean cost of a batch in both modes, as a clause for a notice. */
    String figures() {
        double millis = 1e6 * (double) batches;
        return String.format(
                Locale.ROOT, "a batch took %.2f ms, against an estimated %.2f ms", spent / millis, estimated / millis);
    }
}
