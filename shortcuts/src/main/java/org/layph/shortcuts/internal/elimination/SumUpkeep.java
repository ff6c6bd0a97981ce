package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.layph.core.internal.store.EdgeChanges;

/** Applies the edits of a sum's folds, and records how their shortcuts changed. Each thread has its own instance. */
final class SumUpkeep {
    private static final int GROWN = -1;

    private final SumUpperLists upper;
    private final RankOneUpdate update;
    private final IntArrayList unfilled = new IntArrayList();

    /** Triples of a host and the start and end of its differences. {@link #GROWN} as a range marks a new shortcut. */
    private final IntArrayList senders = new IntArrayList();

    private int[] arcs = {};
    private double[] differences = {};
    private int used;

    SumUpkeep(SumUpperLists upper) {
        this.upper = upper;
        update = new RankOneUpdate(upper);
    }

    void beginBatch() {
        senders.clear();
        used = 0;
        update.activations = 0;
    }

    long activations() {
        return update.activations;
    }

    int differences() {
        return used;
    }

    /**
     * Applies a fold's edits. Decreases come first, so that no intermediate state passes on more than both the old and
     * the new state. If an update fails, the fold is left with consistent shortcuts and infinite rounding error.
     */
    Outcome followEdits(Fold fold, SumShortcuts.Follower follower) {
        int first = senders.size();
        EdgeChanges edits = fold.edits;
        for (int edit = 0; edit < edits.size(); edit++) {
            if (edits.receiver(edit) != SumShortcuts.NEW_FACTOR && !edits.existedBefore(edit)) {
                fill(fold, edits.sender(edit), edits.receiver(edit));
            }
        }
        update.begin(fold);
        for (int pass = 0; pass < 2; pass++) {
            for (int edit = 0; edit < edits.size() && fold.roundingError < Double.POSITIVE_INFINITY; edit++) {
                if (prepare(fold, edit, pass == 0) && update.run(fold)) {
                    follower.follow(fold, update);
                }
            }
        }
        edits.clear();
        assert Invariants.rowsAscend(fold);
        fold.gainsAreCurrent = false;
        fold.looseSources = null;
        for (int i = 0; i < update.changedSenders.size(); i++) {
            recordDifferences(fold, update.changedSenders.get(i));
        }
        return new Outcome(first, senders.size());
    }

    private boolean prepare(Fold fold, int edit, boolean lessening) {
        EdgeChanges edits = fold.edits;
        if (edits.receiver(edit) == SumShortcuts.NEW_FACTOR) {
            return update.prepareFactor(fold, edits.sender(edit), edits.newWeight(edit), lessening);
        }
        double gain = edits.gain(edit);
        if (gain == 0 || lessening != gain < 0) {
            return false;
        }
        update.prepareEdge(edits.sender(edit), edits.receiver(edit), gain);
        return true;
    }

    /** Gives the fold entries of weight zero for a new edge and for all the fill-in that the edge causes. */
    private void fill(Fold fold, int sender, int receiver) {
        require(fold, sender, receiver);
        while (!unfilled.isEmpty()) {
            int to = unfilled.popInt();
            int from = unfilled.popInt();
            SparseRows rows = from < to ? fold.in.later() : fold.out.later();
            int pivot = Math.min(from, to);
            // Entries are added only to later rows. That may move the pivot's row, but does not change its columns.
            for (int i = 0; i < rows.length(pivot); i++) {
                int other = rows.columns[rows.start(pivot) + i];
                require(fold, from < to ? other : from, from < to ? to : other);
            }
        }
    }

    private void require(Fold fold, int from, int to) {
        boolean shortcut = Math.min(from, to) >= fold.folded;
        if (from == to && !shortcut) {
            return;
        }
        boolean bySender = shortcut || from < to;
        SparseRows rows = bySender ? fold.rowsOf(fold.out, from, to) : fold.in.later();
        int row = bySender ? from : to;
        int column = bySender ? to : from;
        int entry = rows.find(row, column);
        update.activations++;
        if (entry >= 0) {
            return;
        }
        rows.insert(row, ~entry, column, 0);
        if (shortcut) {
            record(fold.host(from), GROWN, GROWN);
        } else {
            unfilled.add(from);
            unfilled.add(to);
        }
    }

    private void recordDifferences(Fold fold, int slot) {
        SparseRows shortcuts = fold.out.shortcuts();
        double[] before = update.oldShortcuts;
        int end = shortcuts.end(slot);
        int first = used;
        if (used + shortcuts.length(slot) > arcs.length) {
            arcs = IntArrays.grow(arcs, used + shortcuts.length(slot));
            differences = DoubleArrays.ensureCapacity(differences, arcs.length);
        }
        for (int entry = shortcuts.start(slot); entry < end; entry++) {
            double difference = shortcuts.weights[entry] - before[entry];
            if (difference != 0 && shortcuts.links[entry] != SparseRows.UNLINKED) {
                arcs[used] = shortcuts.links[entry];
                differences[used++] = difference;
            }
        }
        if (used > first) {
            record(fold.host(slot), first, used);
        }
    }

    private void record(int host, int from, int to) {
        senders.add(host);
        senders.add(from);
        senders.add(to);
    }

    /** How one fold's shortcuts changed; valid until the next batch. */
    final class Outcome {
        private final int from;
        private final int to;

        Outcome(int from, int to) {
            this.from = from;
            this.to = to;
        }

        void tellUpperLayer() {
            for (int i = from; i < to; i += 3) {
                upper.changedSenders().add(senders.getInt(i));
                if (senders.getInt(i + 1) == GROWN) {
                    upper.outdate(senders.getInt(i));
                }
            }
        }

        /** Adds the differences to the arcs of the hosts whose number modulo {@code shares} is {@code share}. */
        void addDifferences(int share, int shares) {
            for (int i = from; i < to; i += 3) {
                int host = senders.getInt(i);
                if (host % shares == share) {
                    upper.add(host, arcs, differences, senders.getInt(i + 1), senders.getInt(i + 2));
                }
            }
        }
    }
}
