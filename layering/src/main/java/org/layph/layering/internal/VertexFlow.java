package org.layph.layering.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A maximum set of paths from sources to sinks that share no vertex, and with it a least set of vertices that separates the two (Menger's theorem).
 * Terminals may be added, and the paths so far are kept.
 *
 * <p>Each vertex is an entrance and an exit with one unit of capacity between them, numbered twice the vertex and one more.
 */
final class VertexFlow {
    private static final int UNUSED = -1;
    private static final int SOURCE = -2;
    private static final int UNREACHED = -1;

    private final Piece piece;
    private final IntArrayList sources = new IntArrayList();
    private final boolean[] sinks;

    /** For each vertex the one before it on its path, or SOURCE, or UNUSED. */
    private final int[] before;

    /** The search forest in the residual network: each node's parent, and the source at its root. */
    private final int[] parents;

    private final int[] roots;
    private final int[] queue;
    private int tail;
    private int paths;

    VertexFlow(Piece piece) {
        this.piece = piece;
        sinks = new boolean[piece.size()];
        before = new int[piece.size()];
        Arrays.fill(before, UNUSED);
        parents = new int[2 * piece.size()];
        roots = new int[2 * piece.size()];
        queue = new int[2 * piece.size()];
    }

    void addTerminals(int source, int sink) {
        sources.add(source);
        sinks[sink] = true;
    }

    /** Returns the size of a least separator, or gives up with a number above the limit. */
    int maximize(int limit) {
        for (int known = -1; known < paths && paths <= limit; ) {
            known = paths;
            augment();
        }
        return paths;
    }

    /** Grows a search tree from each source at once, and adds a path from each tree that reaches a sink. The trees share no node. */
    private void augment() {
        Arrays.fill(parents, UNREACHED);
        tail = 0;
        for (int i = 0; i < sources.size(); i++) {
            reach(2 * sources.getInt(i), SOURCE, sources.getInt(i));
        }
        boolean[] spent = new boolean[piece.size()];
        for (int head = 0; head < tail; head++) {
            if (!spent[roots[queue[head]]]) {
                spent[roots[queue[head]]] = expand(queue[head]);
            }
        }
    }

    /** Returns true if the node ends a new path. */
    private boolean expand(int node) {
        int vertex = node / 2;
        int root = roots[node];
        if (node % 2 == 0) {
            if (before[vertex] != SOURCE) {
                reach(before[vertex] == UNUSED ? node + 1 : 2 * before[vertex] + 1, node, root);
            }
        } else if (sinks[vertex]) {
            addPath(node);
            return true;
        } else {
            if (before[vertex] != UNUSED) {
                reach(node - 1, node, root);
            }
            for (int i = piece.starts[vertex]; i < piece.starts[vertex + 1]; i++) {
                reach(2 * piece.neighbours[i], node, root);
            }
        }
        return false;
    }

    private void reach(int node, int parent, int root) {
        if (parents[node] == UNREACHED) {
            parents[node] = parent;
            roots[node] = root;
            queue[tail++] = node;
        }
    }

    private void addPath(int end) {
        for (int node = end; node != SOURCE; node = parents[node]) {
            if (node % 2 == 0) {
                before[node / 2] =
                        parents[node] == SOURCE ? SOURCE : parents[node] == node + 1 ? UNUSED : parents[node] / 2;
            }
        }
        paths++;
    }

    /** After {@link #maximize} has succeeded, the side of each vertex: what the sources still reach is the first side. */
    byte[] sides() {
        byte[] sides = new byte[piece.size()];
        for (int vertex = 0; vertex < sides.length; vertex++) {
            sides[vertex] = parents[2 * vertex + 1] != UNREACHED
                    ? Bisection.FIRST
                    : parents[2 * vertex] != UNREACHED ? Bisection.SEPARATOR : Bisection.SECOND;
        }
        return sides;
    }
}
