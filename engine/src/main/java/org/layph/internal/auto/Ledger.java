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

    /** Most of a stream's work can lie in a few updates, so the margin is wider by this over the root of those seen. */
    private static final double DOUBT = 45;

    private static final int FEWEST_BATCHES = 3;

    private double samples;
    private double loss;
    private double spent;
    private double estimated;
    private long batches;

    /** Gains are carried forward up to the credit, so that the rare costly batch counts but old times do not. */
    void enter(double updates, double own, double other, double credit) {
        if (loss <= -credit) {
            spent = 0;
            estimated = 0;
            batches = 0;
            samples = 0;
        }
        loss = Math.max(-credit, loss + own - MARGIN * other);
        spent += own;
        estimated += other;
        samples += updates;
        batches++;
    }

    boolean hasLost(double nanos) {
        return loss > nanos;
    }

    boolean losesSteadily() {
        return batches >= FEWEST_BATCHES && loss > 0 && multiple() > MARGIN + DOUBT / Math.sqrt(samples);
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
