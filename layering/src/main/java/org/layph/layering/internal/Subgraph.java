package org.layph.layering.internal;

/** A part of the lower layer: its internal vertices, each in a slot, in the order in which they are folded. */
public final class Subgraph {
    /** Slots are 16 bits wide. The internal vertices and all their proxies stay below this. */
    public static final int MOST_SLOTS = Character.MAX_VALUE;

    private final int number;
    private final int[] vertices;

    Subgraph(int number, int[] vertices) {
        this.number = number;
        this.vertices = vertices;
    }

    /** Its position among the subgraphs. A subgraph that replaces it takes the same number. */
    public int number() {
        return number;
    }

    /** The number of internal vertices. It is zero where a number is not in use. */
    public int size() {
        return vertices.length;
    }

    public int vertex(int slot) {
        return vertices[slot];
    }

    /** By slot, the vertices; read only. */
    public int[] vertices() {
        return vertices;
    }
}
