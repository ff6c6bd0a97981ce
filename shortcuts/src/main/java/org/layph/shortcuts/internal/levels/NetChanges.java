package org.layph.shortcuts.internal.levels;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.layph.core.internal.store.EdgeChanges;

/** Reduces a list of edge changes to its net effect. */
final class NetChanges {
    private NetChanges() {}

    /** Cancels equal weights that one pair of vertices loses and gains, and pairs the others up as changes of weight. */
    static EdgeChanges of(EdgeChanges changes) {
        long[] pairs = new long[changes.size()];
        int[] order = new int[changes.size()];
        for (int change = 0; change < pairs.length; change++) {
            pairs[change] = (long) changes.sender(change) << 32 | changes.receiver(change);
            order[change] = change;
        }
        LongArrays.radixSortIndirect(order, pairs, false);
        EdgeChanges net = new EdgeChanges();
        DoubleArrayList lost = new DoubleArrayList();
        DoubleArrayList gained = new DoubleArrayList();
        for (int i = 0; i < order.length; i++) {
            int change = order[i];
            note(changes.oldWeight(change), lost, gained);
            note(changes.newWeight(change), gained, lost);
            if (i + 1 == order.length || pairs[order[i + 1]] != pairs[change]) {
                while (!lost.isEmpty() || !gained.isEmpty()) {
                    net.add(changes.sender(change), changes.receiver(change), pop(lost), pop(gained));
                }
            }
        }
        return net;
    }

    private static void note(double weight, DoubleArrayList own, DoubleArrayList opposite) {
        if (!Double.isNaN(weight) && !opposite.rem(weight)) {
            own.add(weight);
        }
    }

    private static double pop(DoubleArrayList weights) {
        return weights.isEmpty() ? EdgeChanges.NO_EDGE : weights.popDouble();
    }
}
