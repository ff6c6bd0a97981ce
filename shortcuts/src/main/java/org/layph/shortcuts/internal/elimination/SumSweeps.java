package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.chars.CharArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The sweeps of a sum, and the bounds that tell when a sweep is needed. */
public final class SumSweeps implements Sweeps {
    private final LooseEdges loose;

    /** The message that each slot sends. When several queries share a sweep, a slot's messages are adjacent. */
    private double[] sent = {};

    /** By slot, the effect of a unit message while gains are computed. Between calls all elements are zero. */
    private double[] reach = {};

    private double[] changes = {};
    private char[] needed = {};
    private double[] neededGains = {};
    private double looseChange;

    SumSweeps(LooseEdges loose) {
        this.loose = loose;
    }

    @Override
    public void upload(Fold fold, double[] messages) {
        SparseRows rows = fold.out.later();
        double[] pivots = fold.pivots;
        for (int slot = 0; slot < pivots.length; slot++) {
            if (messages[slot] != 0) {
                scatter(rows, slot, pivots[slot] * messages[slot], messages);
            }
        }
    }

    /** Returns a zeroed array by slot, which the caller fills with the messages for {@link #uploadMessages}. */
    public double[] messages(Fold fold) {
        changes = DoubleArrays.grow(changes, fold.size(), 0);
        return changes;
    }

    /**
     * Uploads the array from {@link #messages}. Adds the result for each slot to {@code uploaded}, and for each proxy
     * to {@code exports} too. Returns the number of entries read.
     */
    public int uploadMessages(Fold fold, double[] uploaded, double[] exports) {
        double[] messages = changes;
        LooseSources sources = looseSources(fold);
        char[] sourceSlots = sources.slots();
        int source = 0;
        double effect = 0;
        SparseRows rows = fold.out.later();
        double[] pivots = fold.pivots;
        int entries = 0;
        for (int slot = 0; slot < pivots.length; slot++) {
            double message = messages[slot];
            if (message != 0) {
                messages[slot] = 0;
                uploaded[slot] += message;
                scatter(rows, slot, pivots[slot] * message, messages);
                entries += rows.length(slot);
                while (source < sourceSlots.length && sourceSlots[source] < slot) {
                    source++;
                }
                if (source < sourceSlots.length && sourceSlots[source] == slot) {
                    effect += Math.abs(message) * sources.slotGains()[source];
                }
            }
        }
        looseChange = effect;
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            uploaded[slot] += messages[slot];
            exports[slot - fold.folded] += messages[slot];
            messages[slot] = 0;
        }
        return entries;
    }

    /**
     * A bound on the total change that the last {@link #uploadMessages} made to the messages on outgoing loose edges.
     */
    public double looseChange() {
        return looseChange;
    }

    /** Adds to {@code received} the messages that the proxies send over the shortcuts. Both arrays are by slot. */
    public void addShortcuts(Fold fold, double[] sentByProxies, double[] received) {
        for (int slot = fold.folded; slot < fold.size(); slot++) {
            scatter(fold.out.shortcuts(), slot, sentByProxies[slot], received);
        }
    }

    private static void scatter(SparseRows rows, int slot, double amount, double[] messages) {
        char[] receivers = rows.columns;
        double[] weights = rows.weights;
        int end = rows.end(slot);
        for (int i = rows.start(slot); i < end; i++) {
            messages[receivers[i]] += weights[i] * amount;
        }
    }

    @Override
    public void assign(Fold fold, double[] uploaded, double[] values) {
        int folded = fold.folded;
        double[] sending = startSending(fold, values, folded);
        SparseRows rows = fold.in.later();
        double[] pivots = fold.pivots;
        double[] loops = fold.loops;
        boolean seeded = uploaded.length > 0;
        for (int slot = folded - 1; slot >= 0; slot--) {
            double arriving = gather(rows, slot, seeded ? uploaded[slot] : 0, sending);
            double amount = pivots[slot] * arriving;
            sending[slot] = amount;
            values[slot] = arriving + loops[slot] * amount;
        }
    }

    private double[] startSending(Fold fold, double[] sentByProxies, int from) {
        sent = DoubleArrays.grow(sent, fold.size(), 0);
        System.arraycopy(sentByProxies, from, sent, fold.folded, fold.size() - fold.folded);
        return sent;
    }

    /** Sums a row's messages. The row is read backwards, so the most recently computed values are read last. */
    private static double gather(SparseRows rows, int slot, double initial, double[] sending) {
        char[] senders = rows.columns;
        double[] weights = rows.weights;
        int start = rows.start(slot);
        double total = initial;
        for (int i = rows.end(slot) - 1; i >= start; i--) {
            total += weights[i] * sending[senders[i]];
        }
        return total;
    }

    @Override
    public void assignLanes(Fold fold, double[][] uploaded, double[][] values) {
        sent = DoubleArrays.grow(sent, QUERIES_PER_SWEEP * fold.size(), 0);
        for (int lane = 0; lane < QUERIES_PER_SWEEP; lane++) {
            for (int slot = 0; slot < fold.folded; slot++) {
                sent[QUERIES_PER_SWEEP * slot + lane] = uploaded[lane].length == 0 ? 0 : uploaded[lane][slot];
            }
            for (int slot = fold.folded; slot < fold.size(); slot++) {
                sent[QUERIES_PER_SWEEP * slot + lane] = values[lane][slot];
            }
        }
        for (int slot = fold.folded - 1; slot >= 0; slot--) {
            gatherLanes(fold.in.later(), slot, sent);
            for (int lane = 0; lane < QUERIES_PER_SWEEP; lane++) {
                double arriving = sent[QUERIES_PER_SWEEP * slot + lane];
                double amount = fold.pivots[slot] * arriving;
                sent[QUERIES_PER_SWEEP * slot + lane] = amount;
                values[lane][slot] = arriving + fold.loops[slot] * amount;
            }
        }
    }

    private static void gatherLanes(SparseRows rows, int slot, double[] lanes) {
        char[] senders = rows.columns;
        double[] weights = rows.weights;
        int own = QUERIES_PER_SWEEP * slot;
        double first = lanes[own];
        double second = lanes[own + 1];
        double third = lanes[own + 2];
        double fourth = lanes[own + 3];
        int start = rows.start(slot);
        for (int i = rows.end(slot) - 1; i >= start; i--) {
            int sender = QUERIES_PER_SWEEP * senders[i];
            first += weights[i] * lanes[sender];
            second += weights[i] * lanes[sender + 1];
            third += weights[i] * lanes[sender + 2];
            fourth += weights[i] * lanes[sender + 3];
        }
        lanes[own] = first;
        lanes[own + 1] = second;
        lanes[own + 2] = third;
        lanes[own + 3] = fourth;
    }

    /**
     * Computes the message on each loose edge that starts in the fold, and returns the number of entries read.
     *
     * @param sentByProxies the message of each proxy's host, with the first proxy at index 0
     * @param messages receives each message at twice the number of its edge
     */
    public int sendOnLooseEdges(Fold fold, double[] uploaded, double[] sentByProxies, double[] messages) {
        double[] sending = startSending(fold, sentByProxies, 0);
        char[] slots = looseSources(fold).slots();
        SparseRows rows = fold.in.later();
        boolean seeded = uploaded.length > 0;
        int entries = 0;
        for (int i = slots.length - 1; i >= 0; i--) {
            int slot = slots[i];
            sending[slot] = fold.pivots[slot] * gather(rows, slot, seeded ? uploaded[slot] : 0, sending);
            entries += rows.length(slot);
        }
        IntArrayList edges = fold.looseOut;
        for (int i = 0; i < edges.size(); i++) {
            int edge = edges.getInt(i);
            messages[2 * edge] = loose.weight(edge) * sending[loose.fromSlot(edge)];
        }
        return entries + edges.size();
    }

    /** The gains of the messages on the loose edges that start in the fold. */
    public Gains looseGains(Fold fold) {
        return looseSources(fold).gains();
    }

    /** The gains of the internal values as last computed. They are free to read, but may be outdated and no bound. */
    public Gains lastGains(Fold fold) {
        return fold.gains;
    }

    /** The gains of the internal values. */
    public Gains gains(Fold fold) {
        if (!fold.gainsAreCurrent) {
            reach = DoubleArrays.grow(reach, fold.size(), 0);
            for (int slot = 0; slot < fold.folded; slot++) {
                double pivot = fold.pivots[slot];
                passBack(fold.in.later(), slot, Math.abs(1 + pivot * fold.loops[slot]) + Math.abs(pivot) * reach[slot]);
            }
            fold.gains = takeGains(fold);
            fold.gainsAreCurrent = true;
        }
        return fold.gains;
    }

    /** Returns the fold's cached sources, computing them if needed. Concurrent queries compute the same result. */
    private LooseSources looseSources(Fold fold) {
        LooseSources known = fold.looseSources;
        if (known == null) {
            reach = DoubleArrays.grow(reach, fold.size(), 0);
            needed = CharArrays.grow(needed, fold.folded, 0);
            neededGains = DoubleArrays.grow(neededGains, fold.folded, 0);
            IntArrayList edges = fold.looseOut;
            for (int i = 0; i < edges.size(); i++) {
                reach[loose.fromSlot(edges.getInt(i))] += Math.abs(loose.weight(edges.getInt(i)));
            }
            int count = 0;
            for (int slot = 0; slot < fold.folded; slot++) {
                if (reach[slot] != 0) {
                    needed[count] = (char) slot;
                    neededGains[count] = Math.abs(fold.pivots[slot]) * reach[slot];
                    passBack(fold.in.later(), slot, neededGains[count++]);
                }
            }
            known = new LooseSources(Arrays.copyOf(needed, count), Arrays.copyOf(neededGains, count), takeGains(fold));
            fold.looseSources = known;
        }
        return known;
    }

    /** Applies one row of the transpose of assignment, which passes an effect back to the slots that cause it. */
    private void passBack(SparseRows rows, int slot, double effect) {
        char[] senders = rows.columns;
        double[] weights = rows.weights;
        double[] effects = reach;
        int end = rows.end(slot);
        for (int i = rows.start(slot); i < end; i++) {
            effects[senders[i]] += effect * Math.abs(weights[i]);
        }
    }

    private Gains takeGains(Fold fold) {
        double[] gains = Arrays.copyOfRange(reach, fold.folded, fold.size());
        Arrays.fill(reach, 0, fold.size(), 0);
        return Gains.of(gains);
    }
}
