package org.layph.core.internal.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Grows per-vertex arrays: first to the exact size, and then by only an eighth, since they are large and many. */
public final class Growth {
    /** The most vertices that a graph can have. */
    public static final int MAX_VERTICES = (1 << 30) - 16;

    private Growth() {}

    public static int capacity(int current, int needed) {
        return current == 0 ? needed : Math.max(needed, Math.min(MAX_VERTICES, current + current / 8 + 16));
    }

    public static int[] ensure(int[] array, int needed, int filler) {
        if (needed <= array.length) {
            return array;
        }
        int[] grown = Arrays.copyOf(array, capacity(array.length, needed));
        if (filler != 0) {
            Arrays.fill(grown, array.length, grown.length, filler);
        }
        return grown;
    }

    public static double[] ensure(double[] array, int needed, double filler) {
        if (needed <= array.length) {
            return array;
        }
        double[] grown = Arrays.copyOf(array, capacity(array.length, needed));
        if (filler != 0) {
            Arrays.fill(grown, array.length, grown.length, filler);
        }
        return grown;
    }

    public static <T extends @Nullable Object> T[] ensure(T[] array, int needed) {
        return needed <= array.length ? array : Arrays.copyOf(array, capacity(array.length, needed));
    }
}
