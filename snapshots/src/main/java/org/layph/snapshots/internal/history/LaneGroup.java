package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** The values of up to 64 consecutive snapshots, one lane each. A vertex stores each value once, with its lanes. */
public final class LaneGroup {
    private final int from;
    /** Each node's word is a set of lanes, and its tag is the position of their value in {@link #values}. */
    private final Chains entries = new Chains();

    private final DoubleArrayList values = new DoubleArrayList();
    /** The head of each vertex's chain. After {@link #trimTo}, only the vertices that may vary have one. */
    private int[] heads;

    /** Creates an empty group whose lowest lane is snapshot {@code from}. */
    public LaneGroup(int from, int vertices) {
        this.from = from;
        heads = new int[vertices];
    }

    /** Gives the value to the first {@code count} vertices of the array, each in its own set of lanes. */
    public void add(double value, int[] vertices, long[] lanes, int count) {
        if (values.isEmpty() || values.topDouble() != value) {
            values.add(value);
        }
        int position = values.size() - 1;
        for (int i = 0; i < count; i++) {
            heads[vertices[i]] = entries.prepend(lanes[i], position, heads[vertices[i]]);
        }
    }

    /** Keeps only the given vertices, which are then addressed by their position in the array. No add may follow. */
    public void trimTo(int[] mayVary) {
        int[] kept = new int[mayVary.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = heads[mayVary[i]];
        }
        heads = kept;
        values.trim();
    }

    double value(int position, int snapshot, double otherwise) {
        for (int chain = heads[position]; chain != Chains.END; chain = entries.rest(chain)) {
            if ((entries.word(chain) >>> (snapshot - from) & 1) != 0) {
                return values.getDouble(entries.tag(chain));
            }
        }
        return otherwise;
    }

    /** Writes the vertex's values into its history, in only the snapshots for which this group holds a value. */
    void overwrite(int position, double[] history) {
        for (int chain = heads[position]; chain != Chains.END; chain = entries.rest(chain)) {
            double value = values.getDouble(entries.tag(chain));
            for (long lanes = entries.word(chain); lanes != 0; lanes &= lanes - 1) {
                history[from + Long.numberOfTrailingZeros(lanes)] = value;
            }
        }
    }

    long bytes() {
        return 4L * heads.length + 8L * values.size() + entries.bytes();
    }
}
