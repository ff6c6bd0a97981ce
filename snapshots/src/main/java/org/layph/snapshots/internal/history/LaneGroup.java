package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/** The values of up to 64 consecutive snapshots, one lane each. A vertex stores a value once, with its lanes. */
public final class LaneGroup {
    private final int from;
    /** An entry's word is its lanes, and its tag the position of its value. */
    private final Chains entries = new Chains();

    private final DoubleArrayList values = new DoubleArrayList();
    /** A chain for each vertex; once trimmed, for each that may vary. */
    private int[] heads;

    /** The lowest lane is this snapshot. */
    public LaneGroup(int from, int vertices) {
        this.from = from;
        heads = new int[vertices];
    }

    /** Gives the first so many vertices one value, each in its lanes. */
    public void add(double value, int[] vertices, long[] lanes, int count) {
        if (values.isEmpty() || values.topDouble() != value) {
            values.add(value);
        }
        int position = values.size() - 1;
        for (int i = 0; i < count; i++) {
            heads[vertices[i]] = entries.prepend(lanes[i], position, heads[vertices[i]]);
        }
    }

    /** Ends the adding. From now on a vertex is known by its position among these. */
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

    /** Writes only the snapshots for which the vertex has a value here. */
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
