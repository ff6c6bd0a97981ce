package org.layph.core.internal.store;

import java.util.Arrays;

/**
 * A list of edges that were added, removed or given a new weight. The code that fills the list must ensure that every
 * new weight in it belongs to an edge that exists now.
 */
public final class EdgeChanges {
    /** The old weight of an added edge, and the new weight of a removed edge. */
    public static final double NO_EDGE = Double.NaN;

    private int[] ends = new int[16];
    private double[] weights = new double[16];
    private int size;

    public void add(int sender, int receiver, double oldWeight, double newWeight) {
        if (2 * size == ends.length) {
            ends = Arrays.copyOf(ends, 4 * size);
            weights = Arrays.copyOf(weights, 4 * size);
        }
        ends[2 * size] = sender;
        ends[2 * size + 1] = receiver;
        weights[2 * size] = oldWeight;
        weights[2 * size + 1] = newWeight;
        size++;
    }

    public int size() {
        return size;
    }

    /** The number of changes that take an edge, or its old weight, away. */
    public int removals() {
        int count = 0;
        for (int change = 0; change < size; change++) {
            count += existedBefore(change) ? 1 : 0;
        }
        return count;
    }

    public int sender(int change) {
        return ends[2 * change];
    }

    public int receiver(int change) {
        return ends[2 * change + 1];
    }

    public double oldWeight(int change) {
        return weights[2 * change];
    }

    public double newWeight(int change) {
        return weights[2 * change + 1];
    }

    /** The new weight minus the old weight, where an absent edge counts as zero. */
    public double gain(int change) {
        return (existsNow(change) ? newWeight(change) : 0) - (existedBefore(change) ? oldWeight(change) : 0);
    }

    public boolean existedBefore(int change) {
        return !Double.isNaN(oldWeight(change));
    }

    public boolean existsNow(int change) {
        return !Double.isNaN(newWeight(change));
    }

    /** Whether this change removes an edge and the next adds one with the same ends, as a weight change does. */
    public boolean isReweighing(int change) {
        int next = change + 1;
        return next < size
                && !existsNow(change)
                && !existedBefore(next)
                && sender(next) == sender(change)
                && receiver(next) == receiver(change);
    }

    /** Empties the list, and gives back memory that one unusually large batch took. */
    public void clear() {
        if (ends.length > 1 << 16 && ends.length > 64L * size) {
            ends = new int[ends.length / 4];
            weights = new double[ends.length];
        }
        size = 0;
    }

    void cancel(int change) {
        weights[2 * change + 1] = NO_EDGE;
    }

    void dropCancelled() {
        int count = size;
        size = 0;
        for (int change = 0; change < count; change++) {
            if (existedBefore(change) || existsNow(change)) {
                add(sender(change), receiver(change), oldWeight(change), newWeight(change));
            }
        }
    }

    /** Appends each change of the given list with its ends swapped. The given list may be this list. */
    void addReversed(EdgeChanges changes, boolean withLoops) {
        int count = changes.size;
        for (int change = 0; change < count; change++) {
            if (withLoops || changes.sender(change) != changes.receiver(change)) {
                add(
                        changes.receiver(change),
                        changes.sender(change),
                        changes.oldWeight(change),
                        changes.newWeight(change));
            }
        }
    }
}
