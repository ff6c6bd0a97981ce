package org.layph.internal.state;

import java.util.Arrays;
import org.layph.core.internal.store.GraphStore;

/** Maps between a graph's indexes, which have gaps and change on opening, and the positions of vertices in a file. */
final class Positions {
    private final GraphStore graph;
    private final int[] vertices;
    private final int[] positions;

    /** Creates the mapping from the indexes of all existing vertices, listed in the file's order. */
    Positions(GraphStore graph, int[] vertices) {
        this.graph = graph;
        this.vertices = vertices;
        positions = new int[graph.limit()];
        for (int position = 0; position < vertices.length; position++) {
            positions[vertices[position]] = position;
        }
    }

    GraphStore graph() {
        return graph;
    }

    int count() {
        return vertices.length;
    }

    int vertexAt(int position) {
        return vertices[position];
    }

    int of(int livingVertex) {
        return positions[livingVertex];
    }

    /** The positions of those of the vertices that exist, in the same order. */
    int[] ofLiving(int[] some) {
        int[] found = new int[some.length];
        int count = 0;
        for (int vertex : some) {
            if (graph.isAlive(vertex)) {
                found[count++] = positions[vertex];
            }
        }
        return Arrays.copyOf(found, count);
    }
}
