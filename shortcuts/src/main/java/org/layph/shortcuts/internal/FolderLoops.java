package org.layph.shortcuts.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.layph.layering.internal.Rows;
import org.layph.layering.internal.Subgraph;

/** The inner loops of folding. Copied for each algebra. */
final class FolderLoops extends Folder {
    private static final VarHandle EIGHT_MARKS =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    FolderLoops(Algebra algebra, EdgeWeights edgeWeights, boolean bothWays, boolean readsDegree) {
        super(algebra, edgeWeights, bothWays, readsDegree);
    }

    @Override
    void eliminate(Fold fold, Rows edges, int row) {
        int size = fold.subgraph.size();
        int earlier = Math.min(row, fold.subgraph.folded());
        double zero = algebra.zero();
        boolean sum = algebra.isSum();

        int least = load(fold, edges, row, (byte) 1);
        int length = 0;
        int slot = nextMark(least, size);
        for (; slot < earlier; slot = nextMark(slot + 1, size)) {
            double weight = sum ? sums[slot] * fold.factors[slot] : sums[slot];
            sums[slot] = zero;
            up.columns[length] = (char) slot;
            up.weights[length++] = weight;
            addRow(fold.down, slot, weight);
        }
        up.length = length;
        // Not one by one, since reading eight marks just after writing one of them stalls the processor.
        Arrays.fill(marks, least, slot, (byte) 0);
        // Only a sum gains from a loop, and a proxy's loop is a shortcut like any other.
        if (!sum || row < fold.subgraph.folded()) {
            loop = sums[row];
            sums[row] = zero;
            marks[row] = 0;
        }
        collect(slot, size, zero);
    }

    @Override
    void eliminateInPattern(Fold fold, Rows edges, int row, char[] laterColumns, int from, int to) {
        double zero = algebra.zero();
        double[] totals = sums;
        load(fold, edges, row, (byte) 0);
        char[] earlier = fold.up.columns();
        int start = fold.up.start(row);
        up.length = fold.up.end(row) - start;
        char[] columns = fold.down.columns();
        double[] weights = fold.down.weights();
        for (int entry = 0; entry < up.length; entry++) {
            int slot = earlier[start + entry];
            double weight = algebra.isSum() ? totals[slot] * fold.factors[slot] : totals[slot];
            totals[slot] = zero;
            up.weights[entry] = weight;
            int end = fold.down.end(slot);
            for (int i = fold.down.start(slot); i < end; i++) {
                totals[columns[i]] = algebra.aggregate(totals[columns[i]], algebra.times(weights[i], weight));
            }
            activations += end - fold.down.start(slot);
        }
        loop = totals[row];
        totals[row] = zero;
        down.length = to - from;
        for (int i = from; i < to; i++) {
            down.columns[i - from] = laterColumns[i];
            down.weights[i - from] = totals[laterColumns[i]];
            totals[laterColumns[i]] = zero;
        }
    }

    /** Returns the least slot loaded. */
    private int load(Fold fold, Rows edges, int row, byte mark) {
        Subgraph subgraph = fold.subgraph;
        int start = edges.start(row);
        int end = edges.end(row);
        int least = subgraph.size();
        char[] senders = edges.columns();
        if (start == end) {
            return least;
        }
        boolean uniform = edgeWeights.isUniform(edges.isWeighted());
        double shared = uniform ? edgeWeights.of(subgraph.vertex(senders[start]), subgraph.vertex(row), 1) : 0;
        for (int i = start; i < end; i++) {
            int sender = senders[i];
            double weight =
                    uniform ? shared : edgeWeights.of(subgraph.vertex(sender), subgraph.vertex(row), edges.weight(i));
            if (algebra.isSum() && (!uniform || i == start)) {
                fold.noteWeight(weight);
            }
            sums[sender] = algebra.aggregate(sums[sender], weight);
            marks[sender] = mark;
            least = Math.min(least, sender);
        }
        return least;
    }

    private void addRow(Rows down, int row, double weight) {
        char[] columns = down.columns();
        double[] weights = down.weights();
        double[] totals = sums;
        byte[] present = marks;
        int start = down.start(row);
        int end = down.end(row);
        for (int i = start; i < end; i++) {
            int column = columns[i];
            totals[column] = algebra.aggregate(totals[column], algebra.times(weights[i], weight));
            present[column] = 1;
        }
        activations += end - start;
    }

    private int nextMark(int from, int size) {
        long wanted = -1L << (from << 3);
        for (int slot = from & -8; slot < size; slot += 8) {
            long eight = (long) EIGHT_MARKS.get(marks, slot) & wanted;
            if (eight != 0) {
                return slot + (Long.numberOfTrailingZeros(eight) >>> 3);
            }
            wanted = -1L;
        }
        return size;
    }

    private void collect(int from, int size, double zero) {
        int length = 0;
        for (int word = from & -8; word < size; word += 8) {
            long eight = (long) EIGHT_MARKS.get(marks, word);
            if (eight != 0) {
                EIGHT_MARKS.set(marks, word, 0L);
                for (; eight != 0; eight &= eight - 1) {
                    int slot = word + (Long.numberOfTrailingZeros(eight) >>> 3);
                    down.columns[length] = (char) slot;
                    down.weights[length++] = sums[slot];
                    sums[slot] = zero;
                }
            }
        }
        down.length = length;
    }
}
