package org.layph.snapshots.internal.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of up to 64 consecutive snapshots, one lane each. A vertex stores each value once, with its lanes, except
 * that its last value needs no lanes: it holds in all that are left.
 */
public final class LaneGroup {
    private final int from;
    private final int to;

    private final LaneEntries entries;

    /** The head of each vertex's chain. After {@link #trimTo}, only the vertices that may vary have one. */
    private int[] heads;

    private double[] lastValues;
    /** For each vertex, what must be added to the values in its chain, if anything. */
    private double @Nullable [] offsets;

    /**
     * Creates an empty group for a range of snapshots, the first of which is the given lane. The values of the array hold in the lanes that get no other.
     */
    public LaneGroup(int from, int to, int firstLane, double[] otherwise) {
        this(new LaneEntries(firstLane), from, to, new int[otherwise.length], otherwise, null);
    }

    LaneGroup(LaneEntries entries, int from, int to, int[] heads, double[] lastValues, double @Nullable [] offsets) {
        this.entries = entries;
        this.from = from;
        this.to = to;
        this.heads = heads;
        this.lastValues = lastValues;
        this.offsets = offsets;
    }

    /** Sets the value for the following calls of {@link #add}. */
    public void nextValue(double next) {
        entries.nextValue(next);
    }

    /** Gives the value to some lanes of a vertex. */
    public void add(int vertex, long lanes) {
        heads[vertex] = entries.prepend(lanes, heads[vertex]);
    }

    private double valueIn(int chain, int vertex) {
        double stored = entries.value(chain);
        return offsets == null ? stored : stored + offsets[vertex];
    }

    /** The last value of each vertex. The caller must not change the array. */
    public double[] lastValues() {
        return lastValues;
    }

    /** Whether the bounds of the vertex differ. One of them must have had a lane here. */
    public boolean hasSeveralValues(int vertex) {
        return offsets == null ? heads[vertex] != Chains.END : lastValues[vertex] != offsets[vertex];
    }

    /** Keeps only the given vertices, which are then addressed by their position in the array. No add may follow. */
    public void trimTo(int[] mayVary) {
        int[] kept = new int[mayVary.length];
        for (int i = 0; i < mayVary.length; i++) {
            kept[i] = heads[mayVary[i]];
        }
        heads = kept;
        lastValues = kept(lastValues, mayVary);
        offsets = offsets == null ? null : kept(offsets, mayVary);
        entries.trim();
    }

    private static double[] kept(double[] all, int[] vertices) {
        double[] kept = new double[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            kept[i] = all[vertices[i]];
        }
        return kept;
    }

    int to() {
        return to;
    }

    public double value(int position, int snapshot) {
        for (int chain = heads[position]; chain != Chains.END; chain = entries.rest(chain)) {
            if ((entries.snapshots(chain) >>> (snapshot - from) & 1) != 0) {
                return valueIn(chain, position);
            }
        }
        return lastValues[position];
    }

    /** Whether the vertex has this value in every snapshot of the group. */
    boolean hasOnly(int position, double only) {
        long left = -1L >>> (Long.SIZE - (to - from));
        for (int chain = heads[position]; chain != Chains.END; chain = entries.rest(chain)) {
            if (entries.snapshots(chain) != 0 && valueIn(chain, position) != only) {
                return false;
            }
            left ^= entries.snapshots(chain);
        }
        return left == 0 || lastValues[position] == only;
    }

    /** Writes the vertex's values into this group's part of its history. */
    void fill(int position, double[] history) {
        Arrays.fill(history, from, to, lastValues[position]);
        for (int chain = heads[position]; chain != Chains.END; chain = entries.rest(chain)) {
            double entry = valueIn(chain, position);
            for (long lanes = entries.snapshots(chain); lanes != 0; lanes &= lanes - 1) {
                history[from + Long.numberOfTrailingZeros(lanes)] = entry;
            }
        }
    }

    long bytes() {
        return (offsets == null ? 12L : 20L) * heads.length + entries.bytes();
    }
}
