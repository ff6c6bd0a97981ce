package org.layph.snapshots.internal.history;

/** The values of up to 64 consecutive snapshots, one lane each. A value is stored once, tagged with its lanes. */
public final class LaneGroup {
    private final int from;
    private final int[] heads;
    private final Chains values;

    /**
     * @param from the snapshot of the lowest lane
     * @param heads a chain for each vertex that may vary, in their order
     */
    public LaneGroup(int from, int[] heads, Chains values) {
        this.from = from;
        this.heads = heads;
        this.values = values;
    }

    double value(int position, int snapshot, double otherwise) {
        for (int chain = heads[position]; chain != Chains.END; chain = values.rest(chain)) {
            if ((values.tag(chain) >>> (snapshot - from) & 1) != 0) {
                return values.value(chain);
            }
        }
        return otherwise;
    }

    /** Writes only the snapshots for which the vertex has a value here. */
    void overwrite(int position, double[] history) {
        for (int chain = heads[position]; chain != Chains.END; chain = values.rest(chain)) {
            for (long lanes = values.tag(chain); lanes != 0; lanes &= lanes - 1) {
                history[from + Long.numberOfTrailingZeros(lanes)] = values.value(chain);
            }
        }
    }

    long bytes() {
        return 4L * heads.length + values.bytes();
    }
}
