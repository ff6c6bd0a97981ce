package org.layph.core.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The slots that hold some of the lists of an {@link Adjacency}, all with weights of one width.
 *
 * <p>A page of in-lists never stores a double, but reads it from the same edge in the out-lists, called the lender. In
 * a page of width FLOAT, NaN marks such a weight. A page of width DOUBLE reads all its weights from the lender.
 */
public final class Page {
    /** Marks a free slot, which an adjacent list may grow into. */
    static final int FREE = Integer.MIN_VALUE;

    private static final int PIVOTS = 7;
    private static final int SLOTS_PER_LINE = 16;

    final int number;
    final Width width;
    final int[] neighbours;

    /** The weights. At least one of floats and doubles is null. */
    final float @Nullable [] floats;

    final double @Nullable [] doubles;

    /** The out-lists, if this page holds in-lists. */
    final @Nullable Adjacency lender;

    /** Whether the arrays belong to another adjacency, and must not change. */
    final boolean shared;

    /** The number of lists in this page, including empty lists. */
    int lists;

    /** The number of slots, from the start of the page, that have been given to lists. */
    int used;

    Page(int number, int length, Width width, @Nullable Adjacency lender) {
        this.number = number;
        this.width = width;
        this.lender = lender;
        neighbours = new int[length];
        floats = width == Width.FLOAT ? new float[length] : null;
        doubles = width == Width.DOUBLE && lender == null ? new double[length] : null;
        shared = false;
    }

    /** Shares the arrays of the original. */
    Page(Page original) {
        number = original.number;
        width = original.width;
        lender = original.lender;
        neighbours = original.neighbours;
        floats = original.floats;
        doubles = original.doubles;
        lists = original.lists;
        shared = true;
    }

    Page withoutWeights() {
        Page copy = new Page(number, neighbours.length, Width.NONE, null);
        System.arraycopy(neighbours, 0, copy.neighbours, 0, neighbours.length);
        copy.lists = lists;
        copy.used = used;
        return copy;
    }

    /** The neighbour in each slot. The caller must not change the array. */
    public int[] neighbours() {
        return neighbours;
    }

    /** The weight in each slot, or null if the page stores no doubles. The caller must not change the array. */
    public double @Nullable [] doubles() {
        return doubles;
    }

    /** False if every weight in the page is 1. */
    public boolean isWeighted() {
        return width != Width.NONE;
    }

    /** The weight in a slot of the vertex's list, which begins at the given start. */
    public double weight(int vertex, int start, int slot) {
        if (floats != null) {
            float weight = floats[slot];
            return Float.isNaN(weight) ? borrow(vertex, start, slot) : weight;
        }
        if (doubles != null) {
            return doubles[slot];
        }
        return width == Width.NONE ? 1 : borrow(vertex, start, slot);
    }

    /** Reads an in-edge's weight from the out-lists, where parallel edges are in the same order. */
    private double borrow(int vertex, int start, int slot) {
        int source = neighbours[slot];
        boolean parallel = slot > start && neighbours[slot - 1] == source;
        int earlier = parallel ? slot - lowerBound(neighbours, start, slot, source) : 0;
        Adjacency out = requireNonNull(lender);
        return out.weight(source, out.lowerBound(source, vertex) + earlier);
    }

    /**
     * In a sorted range, the first slot whose neighbour is not less than the given neighbour. A long range is narrowed
     * by several pivots at once, so that their cache misses overlap.
     */
    static int lowerBound(int[] neighbours, int from, int to, int neighbour) {
        int low = from;
        int high = to;
        while (high - low > PIVOTS * SLOTS_PER_LINE) {
            int step = (high - low) / (PIVOTS + 1);
            int less = 0;
            for (int pivot = 1; pivot <= PIVOTS; pivot++) {
                less += (int) (((long) neighbours[low + pivot * step] - neighbour) >>> 63);
            }
            high = less == PIVOTS ? high : low + (less + 1) * step;
            low += less * step;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (neighbours[middle] < neighbour) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    boolean canHold(double weight) {
        if (floats != null) {
            return (float) weight == weight || lender != null;
        }
        return weight == 1 || width == Width.DOUBLE;
    }

    void write(int slot, int neighbour, double weight) {
        neighbours[slot] = neighbour;
        if (floats != null) {
            floats[slot] = (float) weight == weight ? (float) weight : Float.NaN;
        } else if (doubles != null) {
            doubles[slot] = weight;
        }
    }

    /** Copies slots from a page that stores weights as this page does. The ranges may overlap within one page. */
    void copy(Page source, int from, int to, int count) {
        System.arraycopy(source.neighbours, from, neighbours, to, count);
        if (floats != null && source.floats != null) {
            System.arraycopy(source.floats, from, floats, to, count);
        } else if (doubles != null && source.doubles != null) {
            System.arraycopy(source.doubles, from, doubles, to, count);
        }
    }

    void free(int from, int to) {
        Arrays.fill(neighbours, from, to, FREE);
    }

    long ownBytes() {
        return shared ? 0 : neighbours.length * (4L + (floats != null ? 4 : 0) + (doubles != null ? 8 : 0));
    }
}
