package org.layph.internal.auto;

import java.util.Locale;

/**
 * The account of the mode that runs against one that does not, which tells when to move.
 *
 * <p>A move is due once staying has lost as much as moving costs, which bounds the loss on any stream. A move that is
 * cheap is also due once the loss is too steady to be chance, since a stream is expected to go on.
 */
final class Ledger {
    /** The other mode's cost is only an estimate, so it must be lower by this factor. */
    private static final double MARGIN = 1.1;

    /** The loss, as a share of all that was spent, that counts as steady after one batch; it falls as the root. */
    private static final double STEADY = 1.6;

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

    boolean losesSteadily() {
        return batches > 0 && loss > STEADY * spent / Math.sqrt((double) batches);
    }

    /** The mean costs, as a clause. */
    String figures() {
        double millis = 1e6 * (double) batches;
        return String.format(
                Locale.ROOT, "a batch took %.2f ms, against an estimated %.2f ms", spent / millis, estimated / millis);
    }
}
