package org.layph.shortcuts.internal.elimination;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;

/**
 * The edges of the lower layer that no fold's entries include. Each leads from a slot of one fold to a slot of the same
 * or another fold. A sum passes messages along these edges one by one. A minimum or maximum leaves an edge loose until
 * a value depends on it, and also lists surplus edges, which the graph has lost but the entries still include.
 *
 * <p>An edge keeps its number while it is loose, and the number is not used again in the batch that frees it.
 */
public final class LooseEdges {
    static final int NONE = -1;

    private static final int FROM_FOLD = 0;
    private static final int FROM_SLOT = 1;
    private static final int TO_FOLD = 2;
    private static final int TO_SLOT = 3;
    private static final int OUT_POSITION = 4;
    private static final int IN_POSITION = 5;
    private static final int STATE = 6;
    private static final int FIELDS = 7;

    private static final int MISSING = 0;
    private static final int SURPLUS = 1;
    private static final int REMOVED = 2;

    private final List<Fold> folds;
    private final IntArrayList free = new IntArrayList();
    private final IntArrayList added = new IntArrayList();
    private final IntArrayList removed = new IntArrayList();
    private int[] fields = {};
    private double[] weights = {};
    private int limit;

    LooseEdges(List<Fold> folds) {
        this.folds = folds;
    }

    /** An exclusive upper bound on edge numbers. */
    public int limit() {
        return limit;
    }

    public int count() {
        return limit - free.size() - removed.size();
    }

    public int fromFold(int edge) {
        return fields[FIELDS * edge + FROM_FOLD];
    }

    public int fromSlot(int edge) {
        return fields[FIELDS * edge + FROM_SLOT];
    }

    public int toFold(int edge) {
        return fields[FIELDS * edge + TO_FOLD];
    }

    public int toSlot(int edge) {
        return fields[FIELDS * edge + TO_SLOT];
    }

    /** The weight in the algebra. */
    public double weight(int edge) {
        return weights[edge];
    }

    public boolean isSurplus(int edge) {
        return fields[FIELDS * edge + STATE] == SURPLUS;
    }

    public boolean isRemoved(int edge) {
        return fields[FIELDS * edge + STATE] == REMOVED;
    }

    /** The edges that this batch has added, some of which it may have removed again; read only. */
    public IntArrayList added() {
        return added;
    }

    /** The edges that this batch has removed, whose ends can still be read; read only. */
    public IntArrayList removed() {
        return removed;
    }

    long bytes() {
        return 4L * fields.length + 8L * weights.length + 8L * count();
    }

    void beginBatch() {
        free.addAll(removed);
        removed.clear();
        added.clear();
    }

    void add(Fold from, int fromSlot, Fold to, int toSlot, double weight, boolean surplus) {
        int edge = free.isEmpty() ? limit++ : free.popInt();
        fields = IntArrays.grow(fields, FIELDS * limit);
        weights = DoubleArrays.grow(weights, limit);
        int at = FIELDS * edge;
        fields[at + FROM_FOLD] = from.number();
        fields[at + FROM_SLOT] = fromSlot;
        fields[at + TO_FOLD] = to.number();
        fields[at + TO_SLOT] = toSlot;
        fields[at + OUT_POSITION] = from.looseOut.size();
        fields[at + IN_POSITION] = to.looseIn.size();
        fields[at + STATE] = surplus ? SURPLUS : MISSING;
        weights[edge] = weight;
        from.looseOut.add(edge);
        to.looseIn.add(edge);
        from.looseWithin += from.number() == to.number() ? 1 : 0;
        from.looseSources = null;
        added.add(edge);
    }

    /** An edge with these ends and this weight, or {@link #NONE}. */
    int find(Fold from, int fromSlot, Fold to, int toSlot, double weight) {
        IntArrayList candidates = from.looseOut.size() <= to.looseIn.size() ? from.looseOut : to.looseIn;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            int edge = candidates.getInt(i);
            if (fromSlot(edge) == fromSlot
                    && toSlot(edge) == toSlot
                    && fromFold(edge) == from.number()
                    && toFold(edge) == to.number()
                    && weights[edge] == weight) {
                return edge;
            }
        }
        return NONE;
    }

    void remove(int edge) {
        folds.get(fromFold(edge)).looseWithin -= fromFold(edge) == toFold(edge) ? 1 : 0;
        unlist(folds.get(fromFold(edge)).looseOut, edge, OUT_POSITION);
        unlist(folds.get(toFold(edge)).looseIn, edge, IN_POSITION);
        fields[FIELDS * edge + STATE] = REMOVED;
        removed.add(edge);
    }

    /** Removes every edge with an end in the fold. */
    void removeAll(Fold fold) {
        while (!fold.looseOut.isEmpty()) {
            remove(fold.looseOut.topInt());
        }
        while (!fold.looseIn.isEmpty()) {
            remove(fold.looseIn.topInt());
        }
    }

    private void unlist(IntArrayList list, int edge, int field) {
        int position = fields[FIELDS * edge + field];
        int last = list.popInt();
        if (last != edge) {
            list.set(position, last);
            fields[FIELDS * last + field] = position;
        }
    }
}
