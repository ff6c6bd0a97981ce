package org.layph.experiments.internal.work;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Runs each side of a comparison once per turn. The first side rotates, so that no side always has warm caches. */
public final class Rotation {
    private Rotation() {}

    /** Returns what each side gave, in the order of the sides. */
    public static <T> List<T> of(int turn, int sides, IntFunction<T> side) {
        SortedMap<Integer, T> results = new TreeMap<>();
        for (int step = 0; step < sides; step++) {
            int index = (turn + step) % sides;
            results.put(index, side.apply(index));
        }
        return List.copyOf(results.values());
    }

    /** Runs a turn of sides that give one reading each. */
    public static double[] ofReadings(int turn, int sides, IntToDoubleFunction side) {
        return of(turn, sides, side::applyAsDouble).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /**
     * Runs a turn of sides that give several readings each, and concatenates the readings in the order of the sides.
     */
    public static double[] ofSeveralReadings(int turn, int sides, IntFunction<double[]> side) {
        return of(turn, sides, side).stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
