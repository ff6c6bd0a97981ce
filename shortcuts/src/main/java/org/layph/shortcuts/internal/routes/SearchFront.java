package org.layph.shortcuts.internal.routes;

import java.util.Arrays;

/** The vertices at which a search enters one level, each with the weight of a path from the source and of one to the target. A vertex may be listed more than once. */
final class SearchFront {
    int[] vertices = new int[64];
    double[] forward = new double[64];
    double[] backward = new double[64];
    int size;

    /** Adds a vertex. A side that has not reached it has the algebra's zero. */
    void add(int vertex, double fromSource, double toTarget) {
        if (size == vertices.length) {
            vertices = Arrays.copyOf(vertices, 2 * size);
            forward = Arrays.copyOf(forward, 2 * size);
            backward = Arrays.copyOf(backward, 2 * size);
        }
        vertices[size] = vertex;
        forward[size] = fromSource;
        backward[size++] = toTarget;
    }

    double weight(int index, boolean fromSource) {
        return fromSource ? forward[index] : backward[index];
    }
}
