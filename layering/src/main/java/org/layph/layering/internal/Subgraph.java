package org.layph.layering.internal;

/** A piece of the lower layer. Its internal vertices occupy slots, in the order of their elimination. */
public final class Subgraph {
    /** The limit on a subgraph's internal vertices plus proxies, since slot numbers have 16 bits. */
    public static final int MOST_SLOTS = Character.MAX_VALUE;

    private final int number;
    private final int[] vertices;

    Subgraph(int number, int[] vertices) {
        this.number = number;
        this.vertices = vertices;
    }

    /** The index of this subgraph in the layers. A subgraph that replaces this one may reuse the number. */
    public int number() {
        return number;
    }

    /** The number of internal vertices, which is zero if the subgraph's number is not in use. */
    public int size() {
        return vertices.length;
    }

    public int vertex(int slot) {
        return vertices[slot];
    }

    /** The internal vertices by slot; read only. */
    public int[] vertices() {
        return vertices;
    }
}
