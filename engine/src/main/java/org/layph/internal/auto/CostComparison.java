package org.layph.internal.auto;

import java.util.Locale;

/**
 * The account of the mode that runs against one that does not. A move is due once staying has lost as much as moving
 * costs, which bounds the loss on any stream.
 */
final class CostComparison {
    /** The other mode's cost is only an estimate, so it must be lower by this factor. */
    private static final double MARGIN = 1.1;

    private double loss;
    private double spent;
    private double estimated;
    private long batches;

    /** Gains are carried forward up to the credit, so that the rare costly batch counts but old times do not. */
    void enter(double own, double other, double credit) {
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

    /** What was spent, as a multiple of the estimates. */
    double multiple() {
        return spent / Math.max(1, estimated);
    }

    /** The mean costs, as a clause. */
    String figures() {
        double millis = 1e6 * (double) batches;
        return String.format(
                Locale.ROOT, "a batch took %.2f ms, against an estimated %.2f ms", spent / millis, estimated / millis);
    }
}
