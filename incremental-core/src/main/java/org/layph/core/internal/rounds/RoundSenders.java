package org.layph.core.internal.rounds;

import java.util.Arrays;
import org.layph.core.internal.store.Growth;
import org.layph.core.internal.store.IndexSet;

/**
 * The values and aggregates of one round's senders in a scalar run. Senders that have just been replayed are cached
 * here, and the others are looked up in their histories.
 */
final class RoundSenders {
    /** The cells for each sender: the two header cells of its entry now, and then the two from before the batch. */
    private static final int STRIDE = 2 * Entries.HEADER;

    private final RoundHistories histories;
    private final IndexSet replayed = new IndexSet();
    private int[] slots = {};
    private double[] cells = {};
    private int round;
    private boolean complete;

    RoundSenders(RoundHistories histories) {
        this.histories = histories;
    }

    /** Begins a round. In a run from scratch, the caller must add every sender of the round. */
    void begin(int nextRound, boolean fromScratch, int limit) {
        replayed.clear();
        slots = Growth.ensure(slots, limit, 0);
        round = nextRound;
        complete = fromScratch;
    }

    /** Adds a sender. An aggregate is NaN if the vertex does not send, or did not send before the batch. */
    void add(int sender, double value, double aggregate, double oldValue, double oldAggregate) {
        int at = STRIDE * replayed.size();
        replayed.add(sender);
        slots[sender] = at;
        if (at == cells.length) {
            cells = Arrays.copyOf(cells, 2 * at + STRIDE);
        }
        cells[at + Entries.VALUE] = value;
        cells[at + Entries.SENT] = aggregate;
        cells[at + Entries.HEADER + Entries.VALUE] = oldValue;
        cells[at + Entries.HEADER + Entries.SENT] = oldAggregate;
    }

    /** A header cell of the sender's entry for the round, or NaN if it has none. */
    double cell(int sender, boolean beforeBatch, int cell) {
        if (replayed.contains(sender)) {
            return cells[slots[sender] + (beforeBatch ? Entries.HEADER : 0) + cell];
        }
        if (complete) {
            return Double.NaN;
        }
        int position = histories.position(sender, round);
        return histories.holds(sender, position, round) ? histories.cell(sender, position, cell) : Double.NaN;
    }

    long bytes() {
        return 4L * slots.length + 8L * cells.length;
    }
}
