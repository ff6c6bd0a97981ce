package org.layph.core.internal.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The slots that hold some of the lists of an {@link Adjacency}. Its weights widen when a new one would not be exact. */
final class Page {
    /** Stands for the neighbour in a slot that an adjoining list may grow into. */
    static final int FREE = Integer.MIN_VALUE;

    /** How weights are stored. Each width holds all that those before it hold. */
    enum Width {
        NONE,
        FLOAT,
        DOUBLE;

        static Width of(double weight) {
            if (weight == 1) {
                return NONE;
            }
            return (float) weight == weight ? FLOAT : DOUBLE;
        }

        Width max(Width other) {
            return compareTo(other) < 0 ? other : this;
        }
    }

    final int[] neighbours;

    /** Whether the arrays belong to another adjacency, and must not change. */
    final boolean shared;

    /** At most one of the two is present, and neither while every weight is 1. */
    float @Nullable [] floats;

    double @Nullable [] doubles;

    /** The number of lists that start here, empty ones too. */
    int lists;

    Page(int length, Width width) {
        neighbours = new int[length];
        floats = width == Width.FLOAT ? new float[length] : null;
        doubles = width == Width.DOUBLE ? new double[length] : null;
        shared = false;
    }

    /** Shares the arrays of the original. */
    Page(Page original) {
        neighbours = original.neighbours;
        floats = original.floats;
        doubles = original.doubles;
        lists = original.lists;
        shared = true;
    }

    Width width() {
        if (doubles != null) {
            return Width.DOUBLE;
        }
        return floats != null ? Width.FLOAT : Width.NONE;
    }

    long ownBytes() {
        return shared ? 0 : neighbours.length * (4L + (floats != null ? 4 : 0) + (doubles != null ? 8 : 0));
    }

    double weight(int slot) {
        return Adjacency.weightAt(floats, doubles, slot);
    }

    /** Returns whether the page had to widen. */
    boolean setWeight(int slot, double weight) {
        if (doubles != null) {
            doubles[slot] = weight;
        } else if (floats != null && (float) weight == weight) {
            floats[slot] = (float) weight;
        } else if (floats != null || weight != 1) {
            widen(weight);
            setWeight(slot, weight);
            return true;
        }
        return false;
    }

    private void widen(double weight) {
        if (floats == null && (float) weight == weight) {
            floats = new float[neighbours.length];
            Arrays.fill(floats, 1);
            return;
        }
        double[] widened = new double[neighbours.length];
        for (int slot = 0; slot < widened.length; slot++) {
            widened[slot] = weight(slot);
        }
        doubles = widened;
        floats = null;
    }

    /** The two ranges may overlap if the source is this page. */
    void copy(Page source, int from, int to, int count) {
        System.arraycopy(source.neighbours, from, neighbours, to, count);
        if (floats != null && source.floats != null) {
            System.arraycopy(source.floats, from, floats, to, count);
        } else if (doubles != null && source.doubles != null) {
            System.arraycopy(source.doubles, from, doubles, to, count);
        } else if (width() != source.width()) {
            for (int i = 0; i < count; i++) {
                setWeight(to + i, source.weight(from + i));
            }
        }
    }

    void free(int from, int to) {
        Arrays.fill(neighbours, from, to, FREE);
    }
}
