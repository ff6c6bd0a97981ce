package org.layph.snapshots.internal.paths;

import java.util.Arrays;

/** Numbers the vertices of a forest in preorder, so that each subtree is a range of places. */
final class Preorder {
    /** The parent of a root. */
    static final int NONE = -1;
    /** The parent of a vertex that is not in the forest. */
    static final int OUTSIDE = -2;

    final int size;
    /** The place of each vertex. All those outside the forest have the place {@link #size}. */
    final int[] places;
    /** The vertex at each place. */
    final int[] vertices;
    /** For each place, the place after its subtree. */
    final int[] ends;

    Preorder(int[] parents) {
        int[] order = new int[parents.length];
        int[] sizes = new int[parents.length];
        size = listChildrenFirst(parents, order, sizes);
        places = new int[parents.length];
        vertices = new int[size];
        ends = new int[size];
        Arrays.fill(places, size);
        // A placed vertex's size is replaced by the place of its next child.
        int nextRoot = 0;
        for (int i = size - 1; i >= 0; i--) {
            int vertex = order[i];
            int parent = parents[vertex];
            int place = parent == NONE ? nextRoot : sizes[parent];
            int end = place + sizes[vertex];
            if (parent == NONE) {
                nextRoot = end;
            } else {
                sizes[parent] = end;
            }
            places[vertex] = place;
            vertices[place] = vertex;
            ends[place] = end;
            sizes[vertex] = place + 1;
        }
    }

    /** Lists the forest's vertices, each after its children, finds the sizes of their subtrees, and counts them. */
    private static int listChildrenFirst(int[] parents, int[] order, int[] sizes) {
        int[] children = new int[parents.length];
        for (int parent : parents) {
            if (parent >= 0) {
                children[parent]++;
            }
        }
        int count = 0;
        for (int vertex = 0; vertex < parents.length; vertex++) {
            order[count] = vertex;
            count += children[vertex] == 0 && parents[vertex] != OUTSIDE ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            int parent = parents[order[i]];
            sizes[order[i]]++;
            if (parent != NONE) {
                sizes[parent] += sizes[order[i]];
                if (--children[parent] == 0) {
                    order[count++] = parent;
                }
            }
        }
        return count;
    }
}
