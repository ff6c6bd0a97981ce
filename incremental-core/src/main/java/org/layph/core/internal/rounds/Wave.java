package org.layph.core.internal.rounds;

import org.jspecify.annotations.Nullable;
import org.layph.core.internal.store.IndexSet;

/** The senders of one round of a scalar run: at hand where they have just been replayed, else in their histories. */
final class Wave {
    private final Histories histories;
    private final IndexSet replayed = new IndexSet();
    private final Rows before = new Rows();
    private final Rows now = new Rows();
    private int round;
    private boolean complete;

    Wave(Histories histories) {
        this.histories = histories;
    }

    /** In a run from scratch, every sender of the round will be added. */
    void begin(int nextRound, boolean fromScratch) {
        for (int i = 0; i < replayed.size(); i++) {
            before.put(replayed.get(i), null, 0);
            now.put(replayed.get(i), null, 0);
        }
        replayed.clear();
        round = nextRound;
        complete = fromScratch;
    }

    void add(int sender, double @Nullable [] oldEntry, double @Nullable [] newEntry, int limit) {
        replayed.add(sender);
        before.put(sender, oldEntry, limit);
        now.put(sender, newEntry, limit);
    }

    /** The sender's entry for the round; it may be one that does not send. */
    double @Nullable [] entry(int sender, boolean beforeBatch) {
        if (replayed.contains(sender)) {
            return (beforeBatch ? before : now).get(sender);
        }
        return complete ? null : histories.at(sender, histories.position(sender, round), round);
    }
}
