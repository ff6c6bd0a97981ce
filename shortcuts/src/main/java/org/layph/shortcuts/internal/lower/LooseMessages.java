package org.layph.shortcuts.internal.lower;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.layph.core.internal.run.Workers;
import org.layph.core.internal.store.IndexSet;
import org.layph.shortcuts.internal.elimination.Fold;
import org.layph.shortcuts.internal.elimination.Gains;
import org.layph.shortcuts.internal.elimination.LooseEdges;
import org.layph.shortcuts.internal.elimination.SumShortcuts;
import org.layph.shortcuts.internal.elimination.SumSweeps;

/**
 * One sum's messages on the loose edges. A subgraph recomputes its outgoing messages once they may have changed by more
 * than a limit. Its incoming messages are delivered, as further seeds, once they differ by more than the limit from the
 * amounts already delivered. So at most twice the limit is pending for each subgraph.
 */
final class LooseMessages {
    /**
     * A difference below this share of the messages is rounding error, and delivering such differences would never end.
     */
    private static final double ROUNDING = 4e-16;

    /** Computing or delivering a subgraph's messages reads about its number of entries divided by this number. */
    private static final int SPARSENESS = 4;

    private final LowerSums query;
    private final SumUploads uploads;
    private final SumShortcuts shortcuts;
    private final LooseEdges loose;
    private final List<Fold> folds;
    private final Workers workers;
    private final MovementAllowance movementLeft = new MovementAllowance();
    private final IndexSet senders = movementLeft.exhausted();
    private final IndexSet receivers = new IndexSet();
    private Ends[] subgraphs = {};
    private double lastLimit = Double.POSITIVE_INFINITY;

    /** Two numbers for each edge: the message last computed, and the amount delivered. */
    private double[] messages = {};

    /** The state of one subgraph's incoming and outgoing loose edges. */
    private static final class Ends {
        /** By proxy, what the hosts sent when the outgoing messages were last computed. */
        double[] sent = DoubleArrays.EMPTY_ARRAY;

        /** Whether the outgoing messages must be computed again even if the hosts send the same. */
        boolean outdated;

        /** A bound on how much deliveries have changed the outgoing messages since those were last computed. */
        double changeByDeliveries;

        /** By slot, the amount that removed edges had delivered, which must be subtracted. */
        final Int2DoubleOpenHashMap withdrawn = new Int2DoubleOpenHashMap(0);

        /** The number of entries that the last task read, and the absolute amount that it delivered. */
        int entries;

        double delivered;
    }

    LooseMessages(LowerSums query, SumUploads uploads, SumShortcuts shortcuts, Workers workers) {
        this.query = query;
        this.uploads = uploads;
        this.shortcuts = shortcuts;
        this.workers = workers;
        loose = shortcuts.loose();
        folds = shortcuts.folds();
    }

    void ensureSubgraphs(int count) {
        int known = subgraphs.length;
        subgraphs = Arrays.copyOf(subgraphs, count);
        movementLeft.ensureSubgraphs(count);
        for (int number = known; number < count; number++) {
            subgraphs[number] = new Ends();
        }
    }

    /** Follows the loose edges that the batch added and removed. Call it before {@link SumUploads#withdraw}. */
    void followEdges() {
        messages = DoubleArrays.grow(messages, 2 * loose.limit());
        IntArrayList removed = loose.removed();
        for (int i = 0; i < removed.size(); i++) {
            int edge = removed.getInt(i);
            int to = loose.toFold(edge);
            if (messages[2 * edge + 1] != 0 && !shortcuts.refolded().contains(to)) {
                withdraw(folds.get(to), loose.toSlot(edge), messages[2 * edge + 1]);
            }
            messages[2 * edge] = 0;
            messages[2 * edge + 1] = 0;
        }
        IntArrayList added = loose.added();
        for (int i = 0; i < added.size(); i++) {
            outdate(loose.fromFold(added.getInt(i)));
        }
    }

    /**
     * Takes back what a removed edge delivered. A host loses the amount at once, since the host may be removed next.
     */
    private void withdraw(Fold fold, int slot, double amount) {
        if (slot < fold.folded()) {
            subgraphs[fold.number()].withdrawn.addTo(slot, amount);
            receivers.add(fold.number());
        } else {
            query.uploaded[fold.number()][slot] -= amount;
            query.hosts().receive(fold.host(slot), amount, 0);
        }
    }

    /** Reports that the subgraph's seeds were uploaded afresh, so all incoming messages must be delivered again. */
    void restart(Fold fold) {
        messages = DoubleArrays.grow(messages, 2 * loose.limit());
        IntArrayList edges = fold.looseIn();
        for (int i = 0; i < edges.size(); i++) {
            messages[2 * edges.getInt(i) + 1] = 0;
        }
        subgraphs[fold.number()].withdrawn.clear();
        receivers.add(fold.number());
        outdate(fold.number());
    }

    /** Reports that the subgraph's entries, seeds or edges have changed. */
    void outdate(int subgraph) {
        if (!folds.get(subgraph).looseOut().isEmpty()) {
            subgraphs[subgraph].outdated = true;
            senders.add(subgraph);
        }
    }

    /** How far the hosts' messages may change before each subgraph's outgoing messages must be checked. */
    MovementAllowance slack() {
        return movementLeft;
    }

    /** Computes and delivers one round of messages. Returns the absolute amount delivered. */
    double exchange(double limit) {
        if (limit < lastLimit) {
            // The amounts left pending under the old limit may exceed the new limit.
            movementLeft.exhaustAll();
            senders.forEach(receivers::add);
        }
        lastLimit = limit;
        long work = shortcuts.typicalFoldSize() / SPARSENESS;
        workers.forEach(
                senders.size(),
                work * senders.size(),
                (index, worker) -> send(folds.get(senders.get(index)), limit, uploads.sweeps(worker)));
        for (int i = 0; i < senders.size(); i++) {
            listReceivers(folds.get(senders.get(i)));
        }
        senders.clear();
        workers.forEach(
                receivers.size(),
                work * receivers.size(),
                (index, worker) -> deliver(folds.get(receivers.get(index)), limit, uploads.sweeps(worker)));
        double total = 0;
        for (int i = 0; i < receivers.size(); i++) {
            int number = receivers.get(i);
            Ends ends = subgraphs[number];
            if (ends.delivered != 0) {
                total += ends.delivered;
                query.activations += ends.entries;
                query.noteDelivered(number, ends.delivered);
                uploads.passToHosts(folds.get(number));
                if (ends.changeByDeliveries != 0) {
                    senders.add(number);
                }
            }
        }
        receivers.clear();
        return total;
    }

    private void send(Fold fold, double limit, SumSweeps sweeps) {
        Ends ends = subgraphs[fold.number()];
        ends.entries = 0;
        if (fold.looseOut().isEmpty()) {
            movementLeft.renew(fold.number(), limit, 0);
            return;
        }
        Gains gains = sweeps.looseGains(fold);
        double pending = ends.changeByDeliveries + query.movement(fold, gains, ends.sent, 0);
        if (!ends.outdated && pending <= limit) {
            movementLeft.renew(fold.number(), limit - pending, gains.largest());
            return;
        }
        movementLeft.renew(fold.number(), limit, gains.largest());
        ends.changeByDeliveries = 0;
        int proxies = fold.size() - fold.folded();
        ends.sent = DoubleArrays.grow(ends.sent, proxies, 0);
        int[] hosts = fold.hosts();
        for (int proxy = 0; proxy < proxies; proxy++) {
            ends.sent[proxy] = query.sent[hosts[proxy]];
        }
        ends.outdated = false;
        ends.entries = sweeps.sendOnLooseEdges(fold, query.uploaded[fold.number()], ends.sent, messages);
    }

    private void listReceivers(Fold fold) {
        int entries = subgraphs[fold.number()].entries;
        query.activations += entries;
        IntArrayList edges = fold.looseOut();
        for (int i = 0; entries > 0 && i < edges.size() && receivers.size() < folds.size(); i++) {
            receivers.add(loose.toFold(edges.getInt(i)));
        }
    }

    private void deliver(Fold fold, double limit, SumSweeps sweeps) {
        Ends ends = subgraphs[fold.number()];
        IntArrayList edges = fold.looseIn();
        ends.delivered = 0;
        if (ends.withdrawn.isEmpty() && !isDue(edges, limit)) {
            return;
        }
        double[] bySlot = sweeps.messages(fold);
        // The smallest differences, at most half the limit in all, stay pending so that the sweep reaches fewer slots.
        double least = limit / (2.0 * edges.size());
        double total = 0;
        for (int i = 0; i < edges.size(); i++) {
            int edge = edges.getInt(i);
            double difference = messages[2 * edge] - messages[2 * edge + 1];
            if (!(Math.abs(difference) <= least)) {
                bySlot[loose.toSlot(edge)] += difference;
                messages[2 * edge + 1] = messages[2 * edge];
                total += Math.abs(difference);
            }
        }
        if (!ends.withdrawn.isEmpty()) {
            for (Int2DoubleMap.Entry withdrawn : ends.withdrawn.int2DoubleEntrySet()) {
                bySlot[withdrawn.getIntKey()] -= withdrawn.getDoubleValue();
                total += Math.abs(withdrawn.getDoubleValue());
            }
            ends.withdrawn.clear();
        }
        ends.delivered = total;
        ends.entries = uploads.uploadMessages(fold, sweeps);
        ends.changeByDeliveries += sweeps.looseChange();
    }

    private boolean isDue(IntArrayList edges, double limit) {
        double pending = 0;
        double all = 0;
        for (int i = 0; i < edges.size(); i++) {
            int edge = edges.getInt(i);
            pending += Math.abs(messages[2 * edge] - messages[2 * edge + 1]);
            all += Math.abs(messages[2 * edge + 1]);
        }
        return !(pending <= Math.max(limit, ROUNDING * all));
    }

    long bytes() {
        return 8L * messages.length
                + Arrays.stream(subgraphs)
                        .mapToLong(ends -> 160 + 8L * ends.sent.length)
                        .sum();
    }
}
