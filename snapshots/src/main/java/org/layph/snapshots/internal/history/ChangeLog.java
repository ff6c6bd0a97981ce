package org.layph.snapshots.internal.history;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Records values snapshot by snapshot, and stores only each vertex's first value and its changes. */
public final class ChangeLog {
    private final double[] first;
    private final double[] latest;
    private final int[] heads;
    private final Chains changes = new Chains();

    /** Takes ownership of the array, whose values hold in snapshot 0 unless {@link #report} replaces them. */
    public ChangeLog(double[] initial) {
        first = initial;
        latest = initial.clone();
        heads = new int[initial.length];
    }

    /** Records that the vertex has this value from this snapshot on. Snapshots must be reported in order. */
    public void report(int vertex, int snapshot, double value) {
        if (value != latest[vertex]) {
            latest[vertex] = value;
            if (snapshot == 0) {
                first[vertex] = value;
            } else {
                heads[vertex] = changes.prepend(Double.doubleToRawLongBits(value), snapshot, heads[vertex]);
            }
        }
    }

    public Histories finish() {
        IntArrayList changed = new IntArrayList();
        IntArrayList chains = new IntArrayList();
        for (int vertex = 0; vertex < heads.length; vertex++) {
            if (heads[vertex] != Chains.END) {
                changed.add(vertex);
                chains.add(heads[vertex]);
            }
        }
        return new Finished(first, changed.toIntArray(), chains.toIntArray(), changes);
    }

    /** The histories of a finished log. A vertex's chain has its latest change first, tagged with the snapshot. */
    private static final class Finished implements Histories {
        private final double[] first;
        private final int[] changed;
        private final int[] heads;
        private final Chains changes;

        Finished(double[] first, int[] changed, int[] heads, Chains changes) {
            this.first = first;
            this.changed = changed;
            this.heads = heads;
            this.changes = changes;
        }

        @Override
        public double value(int vertex, int snapshot) {
            for (int chain = head(vertex); chain != Chains.END; chain = changes.rest(chain)) {
                if (changes.tag(chain) <= snapshot) {
                    return Double.longBitsToDouble(changes.word(chain));
                }
            }
            return first[vertex];
        }

        @Override
        public void fill(int vertex, double[] history) {
            int end = history.length;
            for (int chain = head(vertex); chain != Chains.END; chain = changes.rest(chain)) {
                int start = changes.tag(chain);
                Arrays.fill(history, start, end, Double.longBitsToDouble(changes.word(chain)));
                end = start;
            }
            Arrays.fill(history, 0, end, first[vertex]);
        }

        private int head(int vertex) {
            int position = Arrays.binarySearch(changed, vertex);
            return position < 0 ? Chains.END : heads[position];
        }

        @Override
        public int[] mayVary() {
            return changed;
        }

        @Override
        public int[] varying() {
            return changed;
        }

        @Override
        public long bytes() {
            return 8L * first.length + 8L * changed.length + changes.bytes();
        }
    }
}
