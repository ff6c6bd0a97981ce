package org.layph.core.internal.flat;

import java.util.Arrays;

/** For each vertex its parent, the neighbour that decided its value, and its level. Roots are on level 0. */
final class DependenceTree {
    static final int ROOT = -1;

    /** The parent of a vertex that waits to be trimmed. */
    static final int UNDECIDED = -2;

    /** The level is in the high 32 bits and the parent in the low ones, so that one cache miss brings both. */
    private long[] links = {};

    int parent(int vertex) {
        return (int) links[vertex];
    }

    int level(int vertex) {
        return (int) (links[vertex] >> 32);
    }

    void set(int vertex, int level, int parent) {
        links[vertex] = link(level, parent);
    }

    /** Puts the vertex one level below the parent, which must be a vertex. */
    void attach(int vertex, int parent) {
        set(vertex, level(parent) + 1, parent);
    }

    void makeRoot(int vertex) {
        set(vertex, 0, ROOT);
    }

    void clear() {
        Arrays.fill(links, link(0, ROOT));
    }

    /** Adds roots up to the capacity. */
    void grow(int capacity) {
        int known = links.length;
        if (known < capacity) {
            links = Arrays.copyOf(links, capacity);
            Arrays.fill(links, known, capacity, link(0, ROOT));
        }
    }

    /** Returns a vertex below the limit whose parents lead back to it, or ROOT if there is none. */
    int findCycle(int limit) {
        int[] visitedFrom = new int[limit];
        for (int start = 0; start < limit; start++) {
            int vertex = start;
            while (vertex != ROOT && visitedFrom[vertex] == 0) {
                visitedFrom[vertex] = start + 1;
                vertex = parent(vertex);
            }
            if (vertex != ROOT && visitedFrom[vertex] == start + 1) {
                return vertex;
            }
        }
        return ROOT;
    }

    long bytes() {
        return 8L * links.length;
    }

    private static long link(int level, int parent) {
        return (long) level << 32 | (parent & 0xFFFF_FFFFL);
    }
}
