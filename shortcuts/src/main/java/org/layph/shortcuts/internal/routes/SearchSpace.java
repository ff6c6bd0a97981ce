package org.layph.shortcuts.internal.routes;

import java.util.Arrays;

/** The internal slots that one side of an upward search has settled, in that order, each with the weight of its path. */
final class SearchSpace {
    long[] places = new long[256];
    double[] weights = new double[256];
    int size;

    void add(long place, double weight) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        places[size] = place;
        weights[size++] = weight;
    }
}
